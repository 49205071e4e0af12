// Native objects that outlive a call. The code of a fused program stands for them all.
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { MDArray } from 'mdarray';
import { allocateLater } from '../../lib/core/create';
import { opNamed } from '../../lib/primitives/ops';
import { addon } from '../../lib/core/addon';
import { native } from '../../lib/core/contract/calls';
import { DType, InstructionKind } from '../../lib/core/contract/constants';
import { TYPES } from '../../lib/core/dtype';

const ADDON = path.join(__dirname, '../../build/Release/mdarray.node');
const { load, apply } = InstructionKind;
const NEGATION = [2, 2, load, DType.float64, 0, apply, DType.float64, 1, opNamed('neg').id, -1, 0];

const loadNegation = () => native.loadCode('negate', { numbers: NEGATION });

function negate(code: any): unknown {
  const out = MDArray.zeros([2]);
  native.evaluateProgram('negate', {
    code,
    isNew: true,
    out,
    constants: [],
    inputs: [MDArray.from([1, 2])],
  });
  return out.toArray();
}

test('a handle serves until it is closed, and a shared one until its own close', () => {
  const code = loadNegation();
  const shared = addon.shareHandle(code);
  expect(negate(code)).toEqual([-1, -2]);
  addon.closeHandle(code);
  for (const use of [negate, addon.closeHandle, addon.shareHandle]) {
    expect(() => use(code)).toThrow(/an open handle/);
  }
  expect(negate(shared)).toEqual([-1, -2]);
});

test('nothing else passes for a handle', () => {
  const code = loadNegation();
  const forged = [{ ...code }, Object.create(code), new Proxy(code, {}), structuredClone(code)];
  for (const value of [...forged, undefined, null, 1, 1n, 'code', new ArrayBuffer(64)]) {
    for (const use of [negate, addon.closeHandle, addon.shareHandle]) {
      expect(() => use(value)).toThrow(/an open handle/);
    }
  }
});

test('a handle of one type does not pass for another', async () => {
  const { evaluateProgramAsync } = addon as any;
  let job: unknown;
  const outcome = await new Promise((resolve) => {
    job = evaluateProgramAsync((...given: unknown[]) => resolve(given), 0, new Float64Array(1));
  });
  expect(outcome).toEqual([0, 'EINVAL', 'an argument is missing']);
  expect(() => negate(job)).toThrow(/of the right type/);
  expect(() => addon.cancelJob(loadNegation() as any)).toThrow(/of the right type/);
});

// The output of the longer one gets its memory in a later turn, before the job can start.
test.each([10, 2 ** 22])('a background call on %i elements outlives its handle', async (length) => {
  const code = loadNegation();
  const source = MDArray.ones([length]);
  const out = allocateLater('negate', TYPES.float64, source.layout);
  const call = { code, isNew: true, out, constants: [], inputs: [source] };
  const ended = native.evaluateProgramAsync('negate', call, undefined);
  addon.closeHandle(code);
  await ended;
  expect(out.sum()).toBe(-length);
});

test('a loop over ever new expressions keeps few handles, and the old ones still run', () => {
  const before = addon.countHandles();
  const first = MDArray.from([1, 2]).lazy().neg();
  let longer = first;
  for (let i = 0; i < 600; i++) {
    longer.eval();
    longer = longer.add(1);
  }
  expect(addon.countHandles() - before).toBeLessThanOrEqual(256);
  expect([first.eval().toArray(), longer.eval().toArray()]).toEqual([
    [-1, -2],
    [599, 598],
  ]);
});

test('handles are freed by a close, by a collection and by the end of a worker', () => {
  const program = path.join(__dirname, 'programs/handle-lifetimes.mjs');
  const output = execFileSync(process.execPath, ['--expose-gc', program, ADDON], {
    encoding: 'utf8',
  });
  expect(JSON.parse(output)).toEqual({
    open: 100,
    afterClosing: 60,
    afterCollection: 0,
    withWorker: 100,
    afterWorker: 0,
  });
});
