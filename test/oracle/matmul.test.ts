import { Complex, DTypeError, MDArray, Random } from '../../lib';
import { python } from './support/python';

const DTYPES =
  'bool int8 int16 int32 int64 uint8 uint16 uint32 uint64 float32 float64 complex64 complex128'.split(
    ' ',
  );

const SHAPES = [
  [[5], [5]],
  [[4], [2, 3, 4, 2]],
  [[2, 3, 2, 4], [4]],
  [
    [3, 3],
    [3, 3],
  ],
  [
    [2, 1, 8, 8],
    [3, 8, 8],
  ],
  [
    [2, 1, 3, 1, 7],
    [4, 1, 7, 5],
  ],
  [
    [2, 37, 70],
    [70, 33],
  ],
  [
    [2, 3, 0],
    [0, 2],
  ],
  [
    [0, 2, 2, 3],
    [3, 2],
  ],
];

/** Each gives a view with the same elements. */
const LAYOUTS: ((a: any) => any)[] = [
  (a) => a,
  (a) => a.transpose().copy().transpose(),
  (a) => (a.ndim > 1 ? a.transpose(-1, -2).copy().transpose(-1, -2) : a),
  (a) => a.view('..., ::-1').copy().view('..., ::-1'),
  (a) => MDArray.stack([a, a], -1).view('..., 1'),
];

const random = new Random(1);

// Whole numbers, so that every order of summing gives the same floats. Integers are large enough to wrap.
function draw(dtype: any, shape: number[]): any {
  const whole = (scale: number) =>
    MDArray.random(shape, { seed: random }).sub(0.5).mul(scale).floor();
  if (dtype === 'bool') return whole(10).gt(2);
  if (dtype.includes('int')) return whole(250).cast('int64').cast(dtype);
  return (
    dtype.includes('complex') ? whole(20).mul(new Complex(0, 1)).add(whole(20)) : whole(20)
  ).cast(dtype);
}

function expectSame(actual: any, expected: any, label: string): void {
  const found = [label, actual.dtype, actual.shape, actual.eq(expected).all()];
  expect(found).toEqual([label, expected.dtype, expected.shape, true]);
}

const productsOf = (pairs: unknown[]) =>
  python('result = [np.asarray(a @ b) for a, b in pairs]', { pairs });

test('every dtype, in every shape and layout', async () => {
  const pairs = DTYPES.flatMap((dtype) =>
    SHAPES.map((shapes) => shapes.map((shape) => draw(dtype, shape))),
  );
  const products = productsOf(pairs);
  for (const [i, [a, b]] of pairs.entries()) {
    const label = `${a.dtype} [${a.shape}] by [${b.shape}]`;
    for (const left of LAYOUTS) {
      for (const right of LAYOUTS) expectSame(left(a).matmul(right(b)), products[i], label);
      const blank = MDArray.onesLike(products[i]);
      expectSame(a.matmul(b, { out: blank.ndim > 0 ? left(blank) : blank }), products[i], label);
      expectSame(await left(a).matmulAsync(left(b)), products[i], label);
    }
  }
});

test('every pair of dtypes', () => {
  // An unsigned integer that wrapped would be rounded as a float.
  const small = (dtype: string, shape: number[]) =>
    dtype.startsWith('uint') ? draw('uint8', shape).cast(dtype) : draw(dtype, shape);
  const pairs = DTYPES.flatMap((left) =>
    DTYPES.map((right) => [small(left, [2, 3, 9]), small(right, [9, 4])]),
  );
  const products = productsOf(pairs);
  pairs.forEach(([a, b], i) => expectSame(a.matmul(b), products[i], `${a.dtype} by ${b.dtype}`));
});

test('out takes the dtypes that NumPy allows', () => {
  const operands = DTYPES.map((dtype) => draw(dtype, [2, 2]));
  const allowed = python(
    'result = [[bool(np.can_cast(a, b, "same_kind")) for b in dtypes] for a in dtypes]',
    { dtypes: DTYPES },
  );
  const isTaken = (a: any, dtype: any) => {
    try {
      return a.matmul(a, { out: MDArray.zeros(dtype, [2, 2]) }).dtype === dtype;
    } catch (error) {
      expect(error).toBeInstanceOf(DTypeError);
      return false;
    }
  };
  expect(operands.map((a) => DTYPES.map((dtype) => isTaken(a, dtype)))).toEqual(allowed);
});
