// The generated side of the contract with C++, and what its calls promise.
import { spawnSync } from 'node:child_process';
import { appendFileSync, cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { MDArray } from 'mdarray';
import { opNamed } from '../../lib/primitives/ops';
import { native } from '../../lib/core/contract/calls';
import { DType, InstructionKind } from '../../lib/core/contract/constants';
import { TYPES } from '../../lib/core/dtype';
import type { Strided } from '../../lib/core/native';

const ROOT = path.join(__dirname, '../..');

function check(root: string) {
  const script = path.join(root, 'scripts/contract.mjs');
  const { status, stderr } = spawnSync(process.execPath, [script, '--check'], { encoding: 'utf8' });
  return { status, stderr };
}

test('the generated files are in step with contract/', () => {
  expect(check(ROOT)).toEqual({ status: 0, stderr: '' });
});

test('the check names the files that a change has left behind', () => {
  const copy = mkdtempSync(path.join(tmpdir(), 'mdarray-contract-'));
  try {
    for (const folder of [
      'contract',
      'scripts',
      'lib/core/contract',
      'native/contract',
      'native/bindings',
      'native/linalg',
    ]) {
      cpSync(path.join(ROOT, folder), path.join(copy, folder), { recursive: true });
    }
    appendFileSync(path.join(copy, 'contract/sort.mjs'), 'export const MAX_KEYS = 3;\n');
    const { status, stderr } = check(copy);
    expect(status).toBe(1);
    expect(stderr).toContain('lib/core/contract/constants.ts, native/contract/sort.h;');
  } finally {
    rmSync(copy, { recursive: true });
  }
});

describe('a call', () => {
  const add = { op: opNamed('add'), dtype: TYPES.float64 };

  /** Stands for `array`, and makes other native calls whenever it is looked at. */
  function reentrant(array: Strided): Strided {
    const other = MDArray.ones('int8', [2, 3]);
    return new Proxy(array, {
      get(target, key) {
        other.add(other).transpose().sum();
        return Reflect.get(target, key);
      },
    });
  }

  test('is not disturbed by calls from within it', () => {
    const [a, b] = [MDArray.from([1, 2, 3]), reentrant(MDArray.from([10, 20, 30]))];
    const [strided, packed] = [MDArray.zeros([3]), MDArray.zeros([3])];
    native.elementwise('add', { ...add, out: strided, inputs: [a, b] });
    native.elementwisePacked('add', { ...add, count: 3, isBScalar: false, out: packed, a, b });
    expect([strided.toArray(), packed.toArray()]).toEqual([
      [11, 22, 33],
      [11, 22, 33],
    ]);
  });

  test('is not disturbed by an earlier one that threw half way', () => {
    const [to, gone] = [MDArray.zeros([2]), MDArray.zeros([2])];
    gone.dispose();
    expect(() => native.copy('copy', { to, from: gone })).toThrow(/copy.*a disposed one/);
    native.copy('copy', { to, from: MDArray.from([4, 5]) });
    expect(to.toArray()).toEqual([4, 5]);
  });

  // Each takes 5 numbers, so 204 are the first to outgrow the usual buffer of 1,024.
  test.each([90, 203, 204, 205, 3000])('may have %i arrays', (count) => {
    const { load, apply } = InstructionKind;
    const numbers = [2 * count - 1, 3, load, DType.float64, 0];
    for (let i = 1; i < count; i++) {
      const [sum, next] = i % 2 === 1 ? [0, 1] : [1, 0];
      numbers.push(load, DType.float64, 2, apply, DType.float64, next, add.op.id, -1, sum, 2);
    }
    const code = native.loadCode('sum', { numbers });
    const inputs = Array.from({ length: count }, (_, i) => MDArray.from([i + 1, -1]));
    const out = MDArray.zeros([2]);
    native.evaluateProgram('sum', { code, isNew: true, out, constants: [], inputs });
    expect(out.toArray()).toEqual([(count * (count + 1)) / 2, -count]);
  });
});
