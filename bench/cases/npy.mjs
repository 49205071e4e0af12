import { readNpy, writeNpy } from 'mdarray/io';

const reading = (name, array) => ({
  name: `readNpy ${name}`,
  setup: `np.save(directory / 'read.npy', ${array})`,
  inputs: { path: "directory / 'read.npy'" },
  ours: ({ path }) => readNpy(path),
  peers: { NumPy: 'np.load(path)' },
  targets: { NumPy: 0.9 },
});

// writeNpy waits for the disk before it replaces the old file, and np.save does not.
const SAVE_AND_SYNC = `
import os
def save_and_sync(path, a):
    with open(path, 'wb') as file:
        np.save(file, a)
        file.flush()
        os.fsync(file.fileno())
`;

const writing = (size) => ({
  name: `writeNpy ${size}`,
  group: 'npy writing',
  setup: SAVE_AND_SYNC,
  inputs: {
    a: `rng.random(int(${size}))`,
    ourPath: "directory / 'ours.npy'",
    path: "directory / 'theirs.npy'",
  },
  ours: {
    call: ({ a, ourPath }) => writeNpy(ourPath, a),
    extract: (_, { ourPath }) => readNpy(ourPath),
  },
  peers: {
    NumPy: { call: 'np.save(path, a)', extract: 'np.load(path)' },
    'NumPy and fsync': { call: 'save_and_sync(path, a)', extract: 'np.load(path)' },
  },
});

export default [
  ...['1e3', '1e6', '1e7'].map((size) => reading(size, `rng.random(int(${size}))`)),
  reading('Fortran order 1000x1000', 'rng.random((1000, 1000)).T'),
  ...['1e3', '1e7'].map(writing),
];
