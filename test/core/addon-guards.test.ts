// Direct calls of the addon, past the library's checks. native/bindings/argument_reader.h
// has the protocol.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import path from 'node:path';
import { SIMD_LEVELS } from '../support/simd-levels';

const ADDON = path.join(__dirname, '../../build/Release/mdarray.node');
const addon = createRequire(__filename)(ADDON);
const FLOAT64 = 10;

function run(program: string, parameters: number[] = [], env = {}): string {
  const { status, signal, stdout, stderr } = spawnSync(
    process.execPath,
    [path.join(__dirname, 'programs', program), ADDON, ...parameters.map(String)],
    { encoding: 'utf8', env: { ...process.env, ...env }, timeout: 50_000, killSignal: 'SIGKILL' },
  );
  expect({ status, signal, stderr }).toEqual({ status: 0, signal: null, stderr: '' });
  return stdout;
}

test.each(SIMD_LEVELS)('seeded nonsense gives errors or results at %s', (level) => {
  const seed = 1 + SIMD_LEVELS.indexOf(level);
  const outcomes = JSON.parse(run('hostile-calls.mjs', [seed, 200], { MDARRAY_SIMD: level }));
  // Nonsense that is always refused would leave the kernels untried.
  for (const kernel of ['elementwise', 'copy', 'reduceLanes', 'runRoutine']) {
    expect(outcomes[kernel].returned).toBeGreaterThan(400);
    expect(outcomes[kernel].threw).toBeGreaterThan(400);
  }
  expect(Object.keys(outcomes).filter((name) => outcomes[name].returned === 0)).toEqual([]);
});

test('other threads cannot bring a call down', () => {
  expect(run('hostile-threads.mjs')).toBe('survived\n');
});

describe('an array among the arguments', () => {
  const fill = (target: number[], memory: unknown) =>
    addon.copy(Float64Array.of(...target, FLOAT64, 0, 0), memory, Float64Array.of(7));

  test('may reach both ends of its buffer', () => {
    const memory = new Float64Array(4);
    fill([FLOAT64, 24, 1, 2, -3], memory);
    expect([...memory]).toEqual([7, 0, 0, 7]);
  });

  test.each([
    ['one element too long', [FLOAT64, 0, 1, 5, 1], /outside its buffer/],
    ['starting at the end', [FLOAT64, 32, 0], /outside its buffer/],
    ['running back past the start', [FLOAT64, 16, 1, 4, -1], /outside its buffer/],
    ['of 2^32 elements', [FLOAT64, 0, 1, 2 ** 32, 1], /outside its buffer/],
    ['whose reach wraps to zero', [FLOAT64, 0, 1, 4097, 2 ** 52], /outside its buffer/],
    ['whose size wraps to zero', [FLOAT64, 0, 2, 2 ** 32, 0, 2 ** 32, 0], /too many elements/],
    ['empty but vast', [FLOAT64, 0, 3, 0, 1, 2 ** 32, 0, 2, 0], /too many elements/],
    ['between elements', [FLOAT64, 4, 0], /misaligned/],
    ['with a negative offset', [FLOAT64, -8, 0], /out of range/],
    ['with a negative length', [FLOAT64, 0, 1, -1, 1], /out of range/],
    ['with a NaN stride', [FLOAT64, 0, 1, 2, NaN], /out of range/],
    ['with a fractional length', [FLOAT64, 0, 1, 1.5, 1], /expected an integer/],
    ['of 33 axes', [FLOAT64, 0, 33, ...Array(66).fill(1)], /out of range/],
    ['of an unknown dtype', [13, 0, 0], /out of range/],
    ['with axes left out', [FLOAT64, 0, 2], /too short/],
  ])('is refused when %s', (_, target, message) => {
    const memory = new Float64Array(4);
    expect(() => fill(target, memory)).toThrow(message);
    expect([...memory]).toEqual([0, 0, 0, 0]);
  });

  test('is refused once its buffer has shrunk', () => {
    const buffer = new (ArrayBuffer as any)(32, { maxByteLength: 32 });
    const memories = [buffer, new Float64Array(buffer), new Float64Array(buffer, 0, 4)];
    buffer.resize(24);
    for (const memory of memories) {
      expect(() => fill([FLOAT64, 0, 1, 4, 1], memory)).toThrow(/outside its buffer/);
    }
  });

  test('is refused once its buffer is detached', () => {
    const view = new Float64Array(4);
    structuredClone(view.buffer, { transfer: [view.buffer] });
    for (const memory of [view, view.buffer]) {
      expect(() => fill([FLOAT64, 0, 0], memory)).toThrow(/outside its buffer/);
    }
  });
});

test('a reduction refuses to write over its input', () => {
  const memory = Float64Array.of(1, 2, 3, 4);
  const numbers = Float64Array.of(0, 0, 0b10, FLOAT64, 16, 1, 2, 1, FLOAT64, 0, 2, 2, 2, 2, 1);
  expect(() => addon.reduceLanes(numbers, memory, memory)).toThrow(/overlap/);
  expect([...memory]).toEqual([1, 2, 3, 4]);
});

test('a watch answers to its own number alone, and only until it ends', () => {
  const target = {};
  const slot = addon.watch(target);
  for (const other of [slot + 0.5, slot + 2 ** 32, NaN]) {
    expect(() => addon.unwatch(other)).toThrow(/nothing is watched/);
  }
  expect(addon.watched(slot)).toBe(target);
  addon.unwatch(slot);
  expect(() => addon.unwatch(slot)).toThrow(/nothing is watched/);
});
