// Calls the addon directly with seeded nonsense, and prints how often each entry point returned and
// threw. It has a process of its own, so that a crash or a hang is a test's failure.
//
//   node hostile-calls.mjs ADDON SEED ROUNDS
import assert from 'node:assert/strict';
import { arrayCalls } from './hostile/arrays.mjs';
import { fileCalls } from './hostile/files.mjs';
import { fusedCalls } from './hostile/fused.mjs';
import { linalgCalls } from './hostile/linalg.mjs';
import { addon, below, pick, several } from './hostile/run.mjs';
import { runtimeCalls } from './hostile/runtime.mjs';
import { sparseCalls } from './hostile/sparse.mjs';
import { statisticsCalls } from './hostile/statistics.mjs';
import { anyValue, arena, ARENA_BYTES, fence, fences, noise, NUMBERS } from './hostile/values.mjs';

const rounds = Number(process.argv[4]);

// By entry point, what makes arguments that are nearly right. One with a background form takes the
// memory for its arrays.
const PLAUSIBLE_ARGUMENTS = {
  ...arrayCalls,
  ...fileCalls,
  ...fusedCalls,
  ...linalgCalls,
  ...runtimeCalls,
  ...sparseCalls,
  ...statisticsCalls,
};
const ENTRY_POINTS = Object.keys(addon).filter((name) => typeof addon[name] === 'function');
// These have many ops or routines behind them, so they get more calls.
const KERNELS = [
  'elementwise',
  'elementwisePacked',
  'anyAgainstZero',
  'copy',
  'reduceLanes',
  'reducePacked',
  'summarizeLanes',
  'scanLanes',
  'closeUpLanes',
  'loadCode',
  'evaluateProgram',
  'reduceProgram',
  'runRoutine',
];

const isInBackground = (name) => name.endsWith('Async');

function plausibleFor(name) {
  const plausible = PLAUSIBLE_ARGUMENTS[name.replace(/Async$/, '')];
  assert(plausible, `${name} has no entry in hostile/`);
  return plausible;
}

const outcomes = {};
function call(name, values) {
  const outcome = (outcomes[name] ??= { returned: 0, threw: 0 });
  let result;
  try {
    result = addon[name](...values);
    outcome.returned++;
  } catch (error) {
    assert(error instanceof Error, `${name} threw something that is not an error`);
    outcome.threw++;
  }
  if (name.endsWith('Block') && result) new Uint8Array(result).fill(1, -1).fill(1, 0, 1);
  assert(
    fences.every((side) => side.equals(fence)),
    `${name} wrote outside its buffer`,
  );
  return result;
}

for (let round = 0; round < rounds; round++) {
  arena.set(noise);
  for (const name of ENTRY_POINTS.filter((name) => !isInBackground(name))) {
    const plausible = plausibleFor(name);
    for (let i = KERNELS.includes(name) ? 20 : 1; i > 0; i--) call(name, plausible());
    call(name, several(below(5), anyValue));
  }
}

// A background call takes only blocks, and may also report bad arguments to its callback.
// The event loop does not wait for one that is cancelled.
const keepAlive = setInterval(() => {}, 1000);
const block = new Uint8Array(addon.allocateBlock(ARENA_BYTES, false));
for (const name of ENTRY_POINTS.filter(isInBackground)) {
  const plausible = plausibleFor(name);
  for (let round = 0; round < (name === 'runRoutineAsync' ? 5 : 1) * rounds; round++) {
    block.set(noise);
    const values = below(8) === 0 ? several(below(5), anyValue) : plausible(block);
    let job;
    await new Promise((resolve) => {
      job = call(name, [resolve, pick(NUMBERS), ...values]);
      if (!job) resolve();
      else if (below(4) === 0) call('cancelJob', [job]);
    });
    if (job) call('cancelJob', [job]);
  }
  call(name, several(4, anyValue));
}
clearInterval(keepAlive);
console.log(JSON.stringify(outcomes));
