// Batch axes in the native routines, below the library's checks.
import fc from 'fast-check';
import { native } from '../../lib/core/contract/calls.js';
import { ROUTINES } from '../../lib/core/contract/routines.js';
import { Complex, MDArray } from '../../lib/index.js';

const DTYPES = [
  ...['bool', 'int8', 'int16', 'int32', 'int64', 'uint8', 'uint16', 'uint32', 'uint64'],
  ...['float32', 'float64', 'complex64', 'complex128'],
];

const run = (routine, inputs, outputs, dtype = outputs[0].type) =>
  native.runRoutine(routine.name, { routine: routine.number, dtype, options: [], inputs, outputs });

const sizeOf = (shape) => shape.reduce((size, length) => size * length, 1);
const swapped = (list) => [...list.slice(0, -2), list.at(-1), list.at(-2)];
const transposed = (a) => a.permute(swapped(a.shape.map((_, axis) => axis)));

/** Whole numbers, whose products are exact in any order, and wrap in the narrow dtypes. */
function numbers(shape, dtype, seed) {
  const parts = (step) =>
    Float64Array.from({ length: sizeOf(shape) }, (_, i) => ((i * i + seed) * step) % 23);
  const whole = MDArray.from(parts(7)).reshape(shape);
  if (dtype === 'bool') return whole.lt(4);
  if (!dtype.startsWith('complex')) return whole.sub(9).cast('int64').cast(dtype);
  return MDArray.from(parts(5)).reshape(shape).mul(new Complex(0, 1)).add(whole).cast(dtype);
}

/** Each gives an array of `shape` that `make` has filled. */
const LAYOUTS = {
  packed: (shape, make) => make(shape),
  transposed: (shape, make) => transposed(make(swapped(shape))),
  reversed: (shape, make) => make(shape).flip(0).flip(-1),
  spaced: (shape, make) => make([...shape, 2]).slice(shape.length, 0),
  interleaved: (shape, make) => make(shape.toReversed()).permute([...shape.keys()].reverse()),
};

function productBySums(a, b, dtype) {
  const left = a.cast(dtype).reshape([...a.shape, 1]);
  const right = b.cast(dtype).reshape([...b.shape.slice(0, -2), 1, ...b.shape.slice(-2)]);
  if (dtype === 'bool') return left.and(right).any({ axis: -2 });
  return left.mul(right).sum({ axis: -2 }).cast(dtype);
}

test.each(DTYPES)('a product of %s is the sum of products, in any layout', (dtype) => {
  const side = fc.oneof(fc.integer({ min: 0, max: 9 }), fc.constantFrom(1, 15, 16, 17, 33, 50));
  const layout = fc.constantFrom('packed', ...Object.keys(LAYOUTS));
  const batches = fc.constantFrom(
    [[], [], []],
    [[5], [5], [5]],
    [[5], [], [5]],
    [[], [5], [5]],
    [[2, 1], [3], [2, 3]],
    [
      [2, 3],
      [2, 1],
      [2, 3],
    ],
    [[1], [], [2, 2]],
    [[0], [1], [0]],
  );
  const property = fc.property(
    fc.tuple(side, side, side),
    batches,
    fc.tuple(layout, layout, layout),
    fc.constantFrom(dtype, dtype, 'bool'),
    ([m, k, n], [left, right, whole], layouts, leftDType) => {
      const [first, second, third] = layouts.map((name) => LAYOUTS[name]);
      const a = first([...left, m, k], (shape) => numbers(shape, leftDType, 1));
      const b = second([...right, k, n], (shape) => numbers(shape, dtype, 2));
      const c = third([...whole, m, n], (shape) => numbers(shape, dtype, 3));
      expect(run(ROUTINES.multiply, [a, b], [c])).toBe('ok');
      expect(c.eq(productBySums(a, b, dtype)).all()).toBe(true);
    },
  );
  fc.assert(property, { numRuns: 200 });
});

test.each([
  ['float64', [701, 7, 3, 3], [7, 3, 3]],
  ['float32', [3000, 2, 20], [20, 3]],
  ['int16', [50, 50], [200, 50, 1]],
  ['float64', [9, 5, 40], [40, 40]],
  ['bool', [2, 70, 300], [300, 70]],
])('a long batch of %s, %j by %j', (dtype, left, right) => {
  const [a, b] = [numbers(left, 'bool', 1), numbers(right, dtype, 2)];
  const expected = productBySums(a, b, dtype);
  for (const layout of Object.values(LAYOUTS)) {
    const c = layout(expected.shape, (shape) => MDArray.zeros(dtype, shape));
    run(ROUTINES.multiply, [a, b], [c]);
    expect(c.eq(expected).all()).toBe(true);
  }
});

test('any byte but 0 is true', () => {
  const filled = (shape, byte) => {
    const array = MDArray.zeros('bool', shape);
    array.data.fill(byte);
    return array;
  };
  for (const k of [2, 200]) {
    const c = filled([2, 2], 0);
    run(ROUTINES.multiply, [filled([2, k], 2), filled([k, 2], 128)], [c]);
    expect([...c.data]).toEqual([1, 1, 1, 1]);
  }
});

describe('solve', () => {
  test('broadcasts both operands', () => {
    const a = MDArray.from([1, 2])
      .reshape([2, 1, 1, 1])
      .mul([
        [1, 1],
        [0, 1],
      ]);
    const b = MDArray.from([4, 2, 8, 2, 12, 2]).reshape([3, 2, 1]);
    const x = MDArray.zeros([2, 3, 2, 1]);
    expect(run(ROUTINES.solve, [a, b], [x])).toBe('ok');
    expect([...x]).toEqual([2, 2, 6, 2, 10, 2, 1, 1, 3, 1, 5, 1]);
  });

  test('takes an operand of rank 1 as a vector for every matrix', () => {
    const a = MDArray.from([1, 2, 4, 8])
      .reshape([2, 2, 1, 1])
      .mul([
        [1, 0],
        [0, 1],
      ]);
    const x = MDArray.zeros([2, 2, 2]);
    run(ROUTINES.solve, [a, MDArray.from([8, 16])], [x]);
    expect([...x]).toEqual([8, 16, 4, 8, 2, 4, 1, 2]);
  });

  test('reports the first matrix that fails, on any number of threads', () => {
    const a = MDArray.ones([3, 4000, 1, 1]).permute([1, 0, 2, 3]);
    a.set(1000, 2, 0, 0, 0);
    a.set(3000, 0, 0, 0, NaN);
    const x = MDArray.zeros([4000, 3, 1]);
    expect(run(ROUTINES.solve, [a, MDArray.from([1])], [x])).toBe('singular');
  });

  test.each([
    ['a batch that does not broadcast', [2, 2, 2], [3, 2, 2]],
    ['an output that would have to', [2, 2, 2], [1, 2, 2]],
    ['an output with too few axes', [1, 2, 2], [2, 2]],
  ])('refuses %s', (_, given, wanted) => {
    const inputs = [MDArray.ones(given), MDArray.ones([2, 2])];
    expect(() => run(ROUTINES.solve, inputs, [MDArray.zeros(wanted)])).toThrow('batch axes');
  });
});
