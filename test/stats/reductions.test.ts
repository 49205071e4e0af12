import { MDArray } from '../../lib';
import {
  REAL_DTYPES,
  type RealDType,
  type Stored,
  expectValues,
  isFloat,
  itemSize,
  sizeOf,
  storedAs,
  valuesOf,
} from '../support/elements';
import {
  LAYOUTS,
  THREADED_BYTES,
  VECTOR_LENGTHS,
  around,
  laidOut,
  randomArray,
} from '../support/layouts';
import { seededRandom } from '../support/seeded-random';
import { repeatAtEachSimdLevel } from '../support/simd-levels';
import { withEachThreadCount } from '../support/threads';

// Within Jest, each mention of a global is a slow lookup.
const { BigInt, Math, Number } = globalThis;

// Neumaier's compensated sum: on these data, as good as exact.
function total(values: number[]): number {
  let [sum, lost] = [0, 0];
  for (const x of values) {
    const next = sum + x;
    lost += Math.abs(sum) >= Math.abs(x) ? sum - next + x : x - next + sum;
    sum = next;
  }
  return Number.isFinite(sum) ? sum + lost : sum;
}

const mean = (lane: Stored[]) => total(lane.map(Number)) / lane.length;

function variance(lane: Stored[]): number {
  // Measured from the first value, so that constant data give exactly zero.
  const offsets = lane.map((x) => Number(x) - Number(lane[0]));
  const centre = mean(offsets);
  return mean(offsets.map((x) => (x - centre) ** 2));
}

const extreme = (beats: (a: Stored, b: Stored) => boolean) => (lane: Stored[]) =>
  lane.reduce((best, x) => (x !== x || beats(x, best) ? x : best), lane[0] ?? NaN);

const inexact = (dtype: RealDType) => (isFloat(dtype) ? dtype : 'float64');

interface Reduction {
  formula(lane: Stored[], dtype: RealDType): Stored;
  /** The dtype of the results by axis. */
  result(dtype: RealDType): RealDType;
}

const REDUCTIONS: Record<string, Reduction> = {
  sum: {
    formula: (lane, dtype) =>
      isFloat(dtype) ? total(lane as number[]) : lane.reduce<bigint>((a, b) => a + BigInt(b), 0n),
    result: (dtype) => (isFloat(dtype) ? dtype : dtype.startsWith('u') ? 'uint64' : 'int64'),
  },
  min: { formula: extreme((a, b) => a < b), result: (dtype) => dtype },
  max: { formula: extreme((a, b) => a > b), result: (dtype) => dtype },
  mean: { formula: mean, result: inexact },
  variance: { formula: variance, result: inexact },
  standardDeviation: { formula: (lane) => Math.sqrt(variance(lane)), result: inexact },
};
const NAMES = Object.keys(REDUCTIONS);
const isExtreme = (name: string) => name === 'min' || name === 'max';

const { contiguous } = LAYOUTS;
const random = seededRandom();

function lanesOf(array: MDArray<any>, axis?: number): Stored[][] {
  const values = valuesOf(array);
  if (axis === undefined) return [values];
  const length = array.shape[axis];
  const inner = sizeOf(array.shape.slice(axis + 1));
  const lanes: Stored[][] = Array.from(
    { length: sizeOf(array.shape.slice(0, axis)) * inner },
    () => [],
  );
  values.forEach((x, i) => lanes[Math.floor(i / inner / length) * inner + (i % inner)].push(x));
  return lanes;
}

/** Compares every reduction of the array with its formula. */
function check(array: any, options: { axis?: number; skipNaN?: boolean } = {}) {
  const { axis, skipNaN } = options;
  const { dtype, shape, strides } = array;
  const whole = lanesOf(array, axis);
  const lanes = skipNaN ? whole.map((lane) => lane.filter((x) => x === x)) : whole;

  for (const [name, { formula, result }] of Object.entries(REDUCTIONS)) {
    if (isExtreme(name) && (axis === undefined ? array.size : shape[axis]) === 0) continue;
    const label = `${name}(${dtype}[${shape}] by [${strides}], ${JSON.stringify(options)})`;
    const actual = array[name](options);
    let type = result(dtype);
    if (axis === undefined) {
      if (isFloat(type) || !dtype.endsWith('int64')) type = 'float64';
    } else {
      const kept = shape.filter((_: number, i: number) => i !== axis);
      expect(`${actual.dtype}[${actual.shape}]`).toBe(`${type}[${kept}]`);
    }
    const exact = lanes.map((lane) => formula(lane, dtype));
    const values = axis === undefined ? [actual] : valuesOf(actual);
    // Sums of both signs cancel, which leaves a relative error of many times epsilon.
    const rounding = type === 'float32' ? 2 ** -23 : 1e-11;
    const tolerance = isFloat(result(dtype)) && !isExtreme(name) ? rounding : 0;
    expectValues(values, storedAs(type, exact), label, tolerance);
  }
}

function checkEachAxis(array: MDArray<any>, options = {}) {
  check(array, options);
  for (let axis = 0; axis < array.ndim; axis++) check(array, { ...options, axis });
}

describe.each(REAL_DTYPES)('on %s', (dtype) => {
  test('at lengths around the vector widths', () => {
    for (const n of VECTOR_LENGTHS) check(randomArray(contiguous, dtype, [n], random));
  });

  test('by axis, with as many lanes as a vector has, and one more or fewer', () => {
    for (const n of around(8, 16, 64))
      checkEachAxis(randomArray(contiguous, dtype, [25, n], random));
  });

  test('finds an extreme wherever it lies', () => {
    const n = 5 * (64 / itemSize(dtype)) + 3;
    const [zero, one] = storedAs(dtype, [0, 1]);
    for (let at = 0; at < n; at++) {
      const lone = (rest: Stored, value: Stored) =>
        laidOut(
          contiguous,
          dtype,
          [n],
          Array(n)
            .fill(rest)
            .fill(value, at, at + 1),
        );
      expectValues([lone(zero, one).max(), lone(one, zero).min()], [one, zero], `at ${at}`);
    }
  });
});

describe.each(Object.entries(LAYOUTS))('on %s arrays', (_, layout) => {
  // Lanes are read along or across, by their length, their number and which lie closer together.
  const SHAPES = [[], [1], [3, 0], [70], [7, 23], [24, 8], [4, 1, 5, 9], [131, 9], [2, 1030]];

  test.each(['int16', 'float32', 'float64'] as const)('of %s, whole and by axis', (dtype) => {
    for (const shape of SHAPES) checkEachAxis(randomArray(layout, dtype, shape, random));
  });

  test.each(['float32', 'float64'] as const)('of %s, NaN spreads unless skipped', (dtype) => {
    const shape = [150, 11];
    // Column 0 has no NaN, column 10 nothing else, and row 3 only one number.
    const values = Array.from({ length: sizeOf(shape) }, (_, i) =>
      random() < (i % 11) / 10 || (i > 33 && i < 44) ? NaN : random(),
    );
    const array = laidOut(layout, dtype, shape, values);
    checkEachAxis(array);
    checkEachAxis(array, { skipNaN: true });
  });
});

test('broadcast arrays count each repeat', () => {
  for (const shape of [[], [30], [40, 1]]) {
    checkEachAxis(randomArray(contiguous, 'float64', shape, random).broadcastTo([2, 40, 30]));
  }
});

test('infinities give what the formulas give', () => {
  for (const values of [
    [1, Infinity, 2],
    [-Infinity, -Infinity],
    [Infinity, 1, -Infinity],
  ]) {
    check(MDArray.double([values.length], values));
  }
});

test('an extreme of nothing is an error', () => {
  const empty = MDArray.zeros([3, 0]);
  expect(() => empty.min()).toThrow(/min/);
  expect(() => empty.max({ axis: 1 })).toThrow(/max/);
});

describe('accuracy', () => {
  test.each([3, 3000, 300_000])('the variance of %d values near 1e9 loses no digits', (n) => {
    const values = new Float64Array(n).map((_, i) => 1e9 + 1 + (i % 3));
    expectValues([MDArray.wrap(values).variance()], [2 / 3], 'variance', 1e-14);
  });

  test('constant data do not vary, even where squares underflow', () => {
    // Near 1e-147, the rounding error of the mean has a square just under the smallest number.
    const tiny = Array.from({ length: 100 }, (_, i) => 1e-149 * 1.1 ** i);
    for (const value of [0.1, 1e9 + 0.1, ...tiny]) {
      for (const n of [3, 100, 1000, 5000]) {
        const deviation = MDArray.initWith('float64', [n], value).standardDeviation();
        expect(deviation).toBeLessThanOrEqual(value * Number.EPSILON);
        expect(deviation).not.toBe(-0);
      }
    }
  });

  test('float32 accumulates in float64', () => {
    const values = new Float32Array(1001).fill(1).fill(2 ** 24, 0, 1);
    expect(MDArray.wrap(values).sum()).toBe(2 ** 24 + 1000);
  });

  test('the error of a long sum does not grow with its length', () => {
    expectValues(
      [MDArray.initWith('float64', [2 ** 20], 0.1).sum()],
      [0.1 * 2 ** 20],
      'sum',
      1e-14,
    );
  });
});

describe('threads', () => {
  const TASK = THREADED_BYTES / 8;

  test('share the work rightly around the lengths where it is cut', () => {
    const array = randomArray(contiguous, 'float64', [2 * TASK + 1], random);
    for (const n of around(TASK / 8, TASK, 2 * TASK)) check(array.view(`:${n}`));
  });

  test.each([
    ['contiguous', [3, 2 * TASK + 5]],
    ['contiguous', [5000, 13]],
    ['inset', [140, 600]],
    ['reversed', [300, 200]],
    ['transposed', [20, 50, 60]],
  ] as const)('change no bit of the results from a %s array of %j', (layout, shape) => {
    const array: any = randomArray(LAYOUTS[layout], 'float64', [...shape], random);
    checkEachAxis(array);
    const [alone, ...shared] = withEachThreadCount(() =>
      NAMES.flatMap((name) => [
        array[name](),
        ...shape.flatMap((_, axis) => valuesOf(array[name]({ axis }))),
      ]),
    );
    for (const values of shared) expectValues(values, alone, 'results');
  });
});

repeatAtEachSimdLevel();
