// Inputs and error measures for the singular value and eigenvalue tests. Errors are in units of
// size × epsilon, as in LAPACK's own tests, and are worked out in complex128.
import { Complex, MDArray, MDMatrix } from 'mdarray';
import { seededRandom } from '../../support/seeded-random';

export const INEXACT = ['float32', 'float64', 'complex64', 'complex128'] as const;
export type Dtype = (typeof INEXACT)[number];

/** LAPACK's tests allow 20 to 50. */
export const THRESHOLD = 10;

export const isSingle = (dtype: string) => dtype === 'float32' || dtype === 'complex64';
export const epsilon = (dtype: string) => (isSingle(dtype) ? 2 ** -23 : 2 ** -52);

/** Powers of two near overflow and near underflow. */
export const extremeScales = (dtype: string) =>
  isSingle(dtype) ? [2 ** 120, 2 ** -116] : [2 ** 1016, 2 ** -1012];

const random = seededRandom(11);

export const wide = (a: any): any => (a.mdarray ?? a).cast('complex128');
export const adjoint = (a: any): any => wide(a).transpose().conj();
export const times = (a: any, b: any): any => MDMatrix.fromMDArray(wide(a)).mult(wide(b)).mdarray;
export const as = (dtype: Dtype, a: any): any =>
  MDMatrix.fromMDArray((dtype.startsWith('complex') ? wide(a) : wide(a).real()).cast(dtype));

/** Parts uniform in [−1, 1], as complex128; real unless `dtype` is complex. */
export function noise(dtype: Dtype, shape: number[]): any {
  const part = () => 2 * random() - 1;
  const element = () => new Complex(part(), dtype.startsWith('complex') ? part() : 0);
  return MDArray.fromFunction('complex128', shape, element);
}

/** Ways to make an m × n matrix. */
export const KINDS: Record<string, (dtype: Dtype, m: number, n: number) => any> = {
  random: (dtype, m, n) => noise(dtype, [m, n]),
  zero: (_, m, n) => MDArray.zeros('complex128', [m, n]),
  ones: (_, m, n) => MDArray.ones('complex128', [m, n]),
  deficient: (dtype, m, n) => times(noise(dtype, [m, n >> 1]), noise(dtype, [n >> 1, n])),
  graded: (dtype, m, n) =>
    noise(dtype, [m, n]).mul(MDArray.fromFunction([m, n], (i, j) => 10 ** (-3 * i - 2 * j))),
  rising: (dtype, m, n) => KINDS.graded(dtype, m, n).flip(),
  shift: (_, m, n) => MDArray.fromFunction('complex128', [m, n], (i, j) => Number(j === i + 1)),
  clustered: (dtype, m, n) =>
    noise(dtype, [m, n])
      .mul(4 * epsilon(dtype))
      .add(MDArray.fromFunction([m, n], (i, j) => Number(i === j))),
};

/** The same elements under other strides. */
export const VIEWS: Record<string, (a: any) => any> = {
  transposed: (a) => a.transpose().copy().transpose(),
  reversed: (a) => a.flip(0).flip(1).copy().flip(0).flip(1),
  strided: (a) => a.repeat(2, 1).region(':, ::2'),
};

const frobenius = (a: any) => Math.sqrt(wide(a).abs().square().sum());

/** ‖actual − expected‖ over ‖scale‖, which is `expected` unless given. */
export function error(dtype: string, actual: any, expected: any, scale = expected): number {
  expect(actual.shape).toEqual(expected.shape);
  const distance = frobenius(wide(actual).sub(wide(expected)));
  if (distance === 0) return 0;
  return distance / (frobenius(scale) * Math.max(...scale.shape) * epsilon(dtype));
}

/** How far the columns of `q` are from orthonormal. */
export const skew = (q: any): number =>
  error(q.dtype, times(adjoint(q), q), MDMatrix.eye(q.columns), q);

export function expectSmall(errors: Record<string, number>): void {
  expect(Object.entries(errors).filter(([, value]) => !(value < THRESHOLD))).toEqual([]);
}
