// A contender is one side of a case. In either language it can `time(count)` calls in seconds,
// `rest()` until its threads are quiet, and give the `differenceFrom(ours)` of its result.
import { setTimeout as sleep } from 'node:timers/promises';

const IDLE_INTERVAL_MS = 10;
const MAX_IDLE_INTERVALS = 50;

/** BLAS workers spin for a while after a call, which would slow whoever is timed next. */
async function waitUntilIdle() {
  for (let i = 0; i < MAX_IDLE_INTERVALS; i++) {
    const before = process.cpuUsage();
    await sleep(IDLE_INTERVAL_MS);
    const { user, system } = process.cpuUsage(before);
    if ((user + system) / 1000 < IDLE_INTERVAL_MS / 5) return;
  }
}

let loopCount = 0;

/**
 * Mirrors the loop in peer.py. One loop for all cases would make its call megamorphic, a cost that
 * a user's loop does not pay; the number keeps V8 from sharing code between equal sources.
 */
function compileLoop() {
  const body = `// ${loopCount++}
    let result;
    for (let i = 0; i < count; i++) result = call(inputs);
    return result;`;
  return new Function('call', 'inputs', 'count', body);
}

async function javaScriptContender({ prepare, call, extract = (result) => result }, context) {
  const inputs = prepare ? await prepare(context.inputs) : context.inputs;
  const loop = compileLoop();
  const result = () => extract(loop(call, inputs, 1), inputs);
  return {
    result,
    rest: waitUntilIdle,
    differenceFrom: (ours) => context.python.request('difference', ours, result()),
    time(count) {
      const start = performance.now();
      loop(call, inputs, count);
      return (performance.now() - start) / 1000;
    },
  };
}

async function pythonContender({ prepare = '', call, extract = 'result' }, { name, python }) {
  await python.request('add_contender', name, prepare, call);
  return {
    rest: () => python.request('rest'),
    differenceFrom: (ours) => python.request('difference_from_contender', ours, name, extract),
    time: (count) => python.request('time', name, count),
  };
}

/** `side` is a function, a Python expression, or `{prepare, call, extract}` in either language. */
export function createContender(side, context) {
  const steps = typeof side === 'object' ? side : { call: side };
  return (typeof steps.call === 'string' ? pythonContender : javaScriptContender)(steps, context);
}
