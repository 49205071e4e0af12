// What a server feels beside a large heap, with the pool and without. Each figure is the median of
// several runs, which the two sides take in turn.
import { execFileSync, fork } from 'node:child_process';
import { once } from 'node:events';
import { Agent, get } from 'node:http';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { FULL, median } from '../harness/measure.mjs';

const programOf = (name) => fileURLToPath(new URL(`../programs/${name}.mjs`, import.meta.url));
const HEAP_BYTES = String(300e6);
const TICK_MS = 10;
const WARM_UP_TICKS = 200;
const TICKS = 1000;

// The requests to send at each tick. They leave on time, however late the answers are.
const WORKLOADS = {
  steady: { at: (tick) => [tick % 2 === 0 ? '/light' : '/plain'] },
  bursty: { at: (tick) => ['/plain', ...Array(tick % 25 === 0 ? 5 : 0).fill('/heavy')] },
  rare: { first: '/load', at: (tick) => [tick % 300 === 0 ? '/lookup' : '/plain'] },
};

const LOOPS = {
  '1e3 elements': [1e3, 1],
  '1e5 elements': [1e5, 1],
  '1e6 elements': [1e6, 1],
  '1e5 elements, keeping the last 20': [1e5, 20],
};

async function loadServer({ first = '/plain', at }, pool) {
  const server = fork(programOf('server'), [HEAP_BYTES, pool]);
  const [port] = await once(server, 'message');
  const agent = new Agent({ keepAlive: true });
  const request = async (path, due) => {
    const [response] = await once(get({ host: '127.0.0.1', port, path, agent }), 'response');
    await once(response.resume(), 'end');
    return performance.now() - due;
  };
  const drive = async (ticks) => {
    const latencies = [];
    for (let tick = 0; tick < ticks; tick++) {
      await setTimeout(TICK_MS);
      latencies.push(...at(tick).map((path) => request(path, performance.now())));
    }
    const sorted = (await Promise.all(latencies)).sort((a, b) => a - b);
    server.send('figures');
    return { sorted, ...(await once(server, 'message'))[0] };
  };
  await request(first);
  await drive(WARM_UP_TICKS);
  const { sorted, pauses, forcedMajors, peakBytes } = await drive(TICKS);
  agent.destroy();
  server.disconnect();
  await once(server, 'exit');
  return {
    'p50, ms': sorted[Math.floor(0.5 * sorted.length)],
    'p99, ms': sorted[Math.floor(0.99 * sorted.length)],
    'longest pause, ms': Math.max(0, ...pauses),
    'all pauses, ms': pauses.reduce((sum, pause) => sum + pause, 0),
    'forced major collections': forcedMajors,
    'peak resident MB': peakBytes / 1e6,
  };
}

/** The runs of each side. */
async function inTurn(effort, sides, run) {
  const runs = sides.map(() => []);
  for (let round = effort.rounds < FULL.rounds ? 1 : 3; round > 0; round--) {
    for (const [i, side] of sides.entries()) runs[i].push(await run(side));
  }
  return runs;
}

const rounded = (value) =>
  value < 10 && !Number.isInteger(value) ? value.toFixed(1) : value.toFixed();

export default [
  ...Object.entries(WORKLOADS).map(([name, workload]) => ({
    name: `${name} work, pool on / off`,
    async measure({ effort }) {
      const sides = await inTurn(effort, ['on', 'off'], (pool) => loadServer(workload, pool));
      const pairOf = (key) => sides.map((runs) => rounded(median(runs.map((run) => run[key]))));
      return Object.fromEntries(
        Object.keys(sides[0][0]).map((key) => [key, pairOf(key).join(' / ')]),
      );
    },
  })),
  ...Object.entries(LOOPS).map(([name, loop]) => ({
    name: `a long computation on ${name}`,
    async measure({ effort }) {
      const time = (heapBytes) =>
        Number(execFileSync(process.execPath, [programOf('long-computation'), heapBytes, ...loop]));
      const [empty, large] = (await inTurn(effort, ['0', HEAP_BYTES], time)).map((runs) =>
        median(runs),
      );
      return {
        'empty heap, s': empty.toFixed(2),
        '300 MB heap, s': large.toFixed(2),
        'times as long': (large / empty).toFixed(2),
      };
    },
  })),
];
