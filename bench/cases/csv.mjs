import { readCsv } from 'mdarray/io';

const SETUP = `
import pandas as pd, polars as pl

def table(path, values):
    pl.DataFrame(values).write_csv(path)
    return path
`;

function race(name, values) {
  const asArray = (call) => ({ call, extract: 'np.ascontiguousarray(result.to_numpy())' });
  return {
    name: `readCsv 100 MB, ${name}`,
    setup: SETUP,
    inputs: { path: `table(f'{directory}/table.csv', ${values})` },
    ours: ({ path }) => readCsv(path, { header: true }),
    peers: { pandas: asArray('pd.read_csv(path)'), polars: asArray('pl.read_csv(path)') },
    // pandas' default parser does not round correctly.
    tolerance: 1e-15,
    targets: { pandas: 2 },
  };
}

export default [
  race('4 decimals', '(100 * rng.standard_normal((1_200_000, 10))).round(4)'),
  race('17 digits', 'rng.standard_normal((510_000, 10))'),
];
