import { execFileSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { MDArray, MDMatrix } from 'mdarray';

const LENGTH = 100_000;
const LOAD_LIMIT_MS = 60;
const IDLE_MS = 1000;

const elementAccess = {
  name: 'get and set in a loop 1e5',
  inputs: { a: `rng.random(${LENGTH})`, b: `np.zeros(${LENGTH})` },
  ours({ a, b }) {
    for (let i = 0; i < LENGTH; i++) b.set(i, a.get(i) * 2);
    return b;
  },
  peers: {
    Float64Array: {
      prepare: ({ a }) => ({ a: Float64Array.from(a.toTypedArray()), b: new Float64Array(LENGTH) }),
      call({ a, b }) {
        for (let i = 0; i < LENGTH; i++) b[i] = a[i] * 2;
        return b;
      },
      extract: (b) => MDArray.build('float64', [LENGTH], b),
    },
  },
};

const alternating = (side) => ({
  name: `product, then tanh ${side}x${side}`,
  inputs: { a: `rng.standard_normal((${side}, ${side})) / ${side}` },
  ours: { prepare: ({ a }) => MDMatrix.fromMDArray(a), call: (a) => a.mult(a).mdarray.tanh() },
  peers: { NumPy: 'np.tanh(a @ a)' },
  tolerance: 1e-12,
});

const idle = {
  name: 'the second after threaded work',
  async measure() {
    MDMatrix.fromMDArray(MDArray.zeros('float64', [1000, 1000]).exp()).svd();
    const before = process.cpuUsage();
    await sleep(IDLE_MS);
    const { user, system } = process.cpuUsage(before);
    return { 'CPU ms': ((user + system) / 1000).toFixed(1) };
  },
};

const loading = (type, expression) => ({
  name: `load by ${expression}`,
  measure({ effort }) {
    const program = `const now = () => performance.now(), start = now(); ${expression}; console.log(now() - start)`;
    const load = () =>
      Number(
        execFileSync(process.execPath, [`--input-type=${type}`, '-e', program], {
          cwd: new URL('../..', import.meta.url),
        }),
      );
    const ms = Array.from({ length: effort.rounds }, load).sort((a, b) => a - b)[
      effort.rounds >> 1
    ];
    return {
      ms: ms.toFixed(1),
      target: `under ${LOAD_LIMIT_MS}: ${ms < LOAD_LIMIT_MS ? 'met' : 'MISSED'}`,
    };
  },
});

export default [
  elementAccess,
  ...[64, 300, 1000].map(alternating),
  idle,
  loading('commonjs', "require('mdarray')"),
  loading('module', "await import('mdarray')"),
];
