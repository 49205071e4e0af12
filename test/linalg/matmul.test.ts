import {
  ArgumentError,
  Complex,
  DTypeError,
  MDArray,
  MDMatrix,
  Rational,
  ShapeError,
  SparseMatrix,
} from 'mdarray';
import { intercept } from '../../lib/primitives/primitive';

const square = () =>
  MDArray.from([
    [1, 2],
    [3, 4],
  ]);
const SQUARED = [
  [7, 10],
  [15, 22],
];

describe('shapes', () => {
  test('a vector is a row on the left and a column on the right', () => {
    const v = MDArray.from([1, 10]);
    expect(square().matmul(v).toArray()).toEqual([21, 43]);
    expect(v.matmul(square()).toArray()).toEqual([31, 42]);
    expect(MDArray.seq([2, 1, 2, 2]).matmul(v).toArray()).toEqual([[[10, 32]], [[54, 76]]]);
    expect(v.matmul(MDArray.seq([2, 1, 2, 2])).toArray()).toEqual([[[20, 31]], [[64, 75]]]);
  });

  test('two vectors give an array with no axes, and neither is conjugated', () => {
    const i = MDArray.from([new Complex(0, 1), 2]);
    const product = i.matmul(i);
    expect([product.shape, product.get()]).toEqual([[], new Complex(3, 0)]);
  });

  test('batch axes broadcast', () => {
    const product = MDArray.build([2, 1, 1, 2], [1, 2, 3, 4]).matmul(MDArray.seq([3, 2, 1]));
    expect(product.shape).toEqual([2, 3, 1, 1]);
    expect(product.toFlatArray()).toEqual([2, 8, 14, 4, 18, 32]);
  });

  test.each(['bool', 'uint8', 'int64', 'float32', 'complex128', 'rational'] as const)(
    'an empty inner axis gives zeros of %s',
    (dtype) => {
      const [a, b] = [MDArray.zeros(dtype, [2, 3, 0]), MDArray.zeros(dtype, [0, 4])];
      const zeros = MDArray.zeros(dtype, [2, 3, 4]).toArray();
      expect(a.matmul(b).toArray()).toEqual(zeros);
      expect(a.matmul(b, { out: MDArray.ones(dtype, [2, 3, 4]) }).toArray()).toEqual(zeros);
      expect(b.matmul(MDArray.zeros(dtype, [0, 1, 4, 2])).shape).toEqual([0, 1, 0, 2]);
    },
  );

  test.each<[number[], number[], string]>([
    [[2, 3], [2, 3], 'as many columns on the left as rows on the right'],
    [[3], [1], 'as many columns on the left as rows on the right'],
    [[2, 2, 2], [3, 2, 2], 'stacks of the same length'],
    [[4, 2, 2, 2], [3, 2, 2], 'batch axes that broadcast together'],
    [[], [1], 'operands with an axis (mul takes a scalar)'],
    [[1, 1], [], 'operands with an axis (mul takes a scalar)'],
  ])('%j by %j is refused', (a, b, expected) => {
    for (const dtype of ['float64', 'rational'] as const) {
      const call = () => MDArray.ones(dtype, a).matmul(MDArray.ones(dtype, b));
      expect(call).toThrow(ShapeError);
      expect(call).toThrow(`matmul: expected ${expected}`);
    }
  });
});

describe('operands', () => {
  test('may be lists, typed arrays and matrices', () => {
    expect(square().matmul(square().toArray()).toArray()).toEqual(SQUARED);
    expect(square().matmul(MDMatrix.from(square())).toArray()).toEqual(SQUARED);
    expect(square().matmul(Int8Array.of(1, -1)).toArray()).toEqual([-1, -1]);
  });

  test('may not be scalars, text or sparse', () => {
    expect(() => square().matmul(2 as never)).toThrow('mul takes a scalar');
    expect(() => square().matmul(['a', 'b'])).toThrow(DTypeError);
    expect(() => MDArray.from(['a']).matmul(['b'], { out: MDArray.from('c') })).toThrow(DTypeError);
    expect(() => square().matmul(SparseMatrix.eye(2) as never)).toThrow('a.matmul(s.toDense())');
  });

  test('integers wrap, and booleans give the "or" of "and"s', () => {
    const bytes = MDArray.build('uint8', [2], [16, 3]);
    expect(bytes.matmul(bytes).get()).toBe(9);
    const longs = MDArray.from([2n ** 53n + 1n, 1n]);
    expect(longs.matmul([1n, 2n]).get()).toBe(2n ** 53n + 3n);
    expect(
      MDArray.ones('bool', [256])
        .matmul(MDArray.ones('bool', [256]))
        .get(),
    ).toBe(true);
    expect(square().gt(2).matmul([false, true]).toArray()).toEqual([false, true]);
  });

  test('fractions are exact, at any rank and beside integers', () => {
    const thirds = MDArray.seq('rational', [2, 1, 1, 2]).div(3);
    const product = thirds.matmul(MDArray.seq('uint8', [2, 2, 1]));
    expect(product.shape).toEqual([2, 2, 1, 1]);
    expect(product.toFlatArray().map(String)).toEqual(['1/3', '1', '1', '13/3']);
    expect(
      MDArray.from([new Rational(1, 4)])
        .matmul([0.5])
        .get(),
    ).toBe(0.125);
  });

  test('a transposed one reaches the product as it is', () => {
    const [a, b] = [MDArray.ones([3, 40, 50]), MDArray.ones([60, 40])];
    const [left, right] = [a.transpose(1, 2), b.transpose()];
    const calls: unknown[] = [];
    intercept(
      (_, { name }, __, inputs) => calls.push([name, inputs[0] === left, inputs[1] === right]),
      () => left.matmul(right),
    );
    expect(calls).toEqual([['matmul', true, true]]);
  });
});

describe.each(['matmul', 'matmulAsync'] as const)('out of %s', (name) => {
  const into = async (a: any, b: unknown, out: unknown) => await a[name](b, { out });

  test('is returned, and may be any view', async () => {
    const whole = MDArray.zeros([2, 4]);
    const out = whole.view('::-1, ::2').transpose();
    expect(await into(square(), square(), out)).toBe(out);
    expect(whole.toArray()).toEqual([
      [10, 0, 22, 0],
      [7, 0, 15, 0],
    ]);
  });

  test.each(['float64', 'int32', 'rational'] as const)('may overlap %s operands', async (dtype) => {
    const a = square().cast(dtype);
    await into(a, a, a);
    expect(a.cast('float64').toArray()).toEqual(SQUARED);
  });

  test('may overlap through another wrapping of the same memory', async () => {
    const data = Float64Array.of(1, 2, 3, 4, 0);
    const a = MDArray.wrap(data.subarray(0, 4), [2, 2]);
    await into(a, a, MDArray.wrap(data.subarray(1), [2, 2]));
    expect([...data]).toEqual([1, 7, 10, 15, 22]);
  });

  test('takes the product after it is computed in the promoted dtype', async () => {
    const bytes = MDArray.build('uint8', [2], [16, 3]);
    expect((await into(bytes, bytes, MDArray.zeros([]))).get()).toBe(9);
    expect((await into(square(), square(), MDArray.float([2, 2]))).toArray()).toEqual(SQUARED);
  });

  test('may add batch axes', async () => {
    for (const dtype of ['float64', 'float32'] as const) {
      const out = await into(square(), square(), MDArray.zeros(dtype, [2, 2, 2]));
      expect(out.toArray()).toEqual([SQUARED, SQUARED]);
    }
  });

  test('stays as it was when it is refused', async () => {
    const column = [[1], [1]];
    for (const [b, out, error] of [
      [square(), MDArray.ones('int32', [2, 2]), DTypeError],
      [square(), MDArray.ones([4]), ShapeError],
      [column, MDArray.ones([2, 2]), ShapeError],
      [square(), MDArray.ones([2]).broadcastTo([2, 2]), ArgumentError],
    ] as const) {
      await expect(into(square(), b, out)).rejects.toThrow(error);
      expect(out.eq(1).all()).toBe(true);
    }
    await expect(into(square(), [1, 1], [0, 0])).rejects.toThrow('an array as out');
  });
});

test('an aborted matmulAsync leaves out as it was', async () => {
  for (const dtype of ['float64', 'rational'] as const) {
    const [a, out] = [square().cast(dtype), MDArray.zeros([2, 2])];
    const controller = new AbortController();
    const pending = a.matmulAsync(a, { out, signal: controller.signal });
    controller.abort('late');
    await expect(pending).rejects.toBe('late');
    await a.matmulAsync(a);
    expect(out.toFlatArray()).toEqual([0, 0, 0, 0]);
  }
});

test('matmulAsync converts fractions in later turns, while the operands may go', async () => {
  const halves = MDArray.initWith('rational', [100, 100], new Rational(1, 2));
  const ones = MDArray.ones([100]);
  const toNumber = jest.spyOn(Rational.prototype, 'toNumber');
  const pending = halves.matmulAsync(ones);
  expect(toNumber.mock.calls.length).toBeLessThan(halves.size / 2);
  toNumber.mockRestore();
  halves.fill(7).dispose();
  ones.dispose();
  MDArray.initWith([100], NaN);
  expect((await pending).toArray()).toEqual(Array(100).fill(50));
});
