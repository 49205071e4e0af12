// A library author's functions keep the dtype that they are given.
import {
  Complex,
  type DType,
  type ElementOf,
  MDArray,
  type SparseMatrix,
  type Promote,
  type Promoted,
} from 'mdarray';
import { typeOf } from './expect.js';

type Float = 'float32' | 'float64';
type Inexact = Float | 'complex64' | 'complex128';

function centre<D extends 'float32' | 'float64'>(x: MDArray<D>): MDArray<D> {
  // prettier-ignore
  return x.sub(x.mean()).mul(2).add(x).exp().sqrt().concat([x]).reshape([2, -1]).sum({ axis: 0 });
}
typeOf(centre(MDArray.float([2]))).is<MDArray<'float32'>>();

export function floats<D extends Float>(x: MDArray<D>, y: MDArray<D>, n: number): MDArray<D>[] {
  let z = x.add(y).rsub(n).div(0.5).pow(2).abs().log1p().floor().round(1).sign().clip(0, y);
  z = z.sub(z.mean({ axis: 0, keepDims: true })).div(z.standardDeviation({ axis: [0] }));
  z = z.sub(z.min()).div(z.max() - z.min() + z.variance() + z.sum());
  z = z.addInPlace(y).sqrtInPlace().clipInPlace(0, 1).fill(z.mean()).set(0, 1.5);
  typeOf(x.gt(y)).is<MDArray<'bool'>>();
  typeOf(x.mul(x.gt(0))).is<MDArray<D>>();
  typeOf(x.argmax({ axis: 0 })).is<MDArray<'int32'>>();
  return [
    z,
    x.gt(0).mul(x),
    x.add(MDArray.float([1])),
    x.atan2(y).hypot(1).ldexp(2).compare(y).factorial().angle().mod(2),
    x.median({ axis: 0 }).quantile(0.5, { axis: 0 }).quantiles([0.5], { axis: 0 }).standardize(),
    x.map((value) => value * 2),
    x.add(y, { out: z }),
    MDArray.int([1]).add(1, { dtype: x.dtype }),
    MDArray.linspace(x.dtype, 0, 1, 5),
    x.lazy().sub(x.mean()).mul(y).add(y.lazy()).exp().eval(),
  ];
}

export function inexact<D extends Inexact>(x: MDArray<D>, y: MDArray<D>): MDArray<D>[] {
  const mask = x.ne(y);
  return [
    x.sub(x.mean()).div(x.sum()).add(x.get(0)).mul(2).exp().conj().neg().inv(),
    x.sub(x.mean({ axis: 0 })).div(x.standardDeviation({ axis: 0 })),
    x.div(x.standardDeviation()).div(x.abs()).add(y),
    x.abs().mul(x),
    x.cumsum().cumprod({ axis: 0 }).product({ axis: 0 }).max({ keepDims: true }),
    MDArray.where(mask, x, y),
    MDArray.where(mask, x, 0),
    MDArray.where(mask, 0, x),
    MDArray.where(mask, x.mean(), x),
    MDArray.where(mask, x, x.mean()),
    x.matmul(y.transpose()).matmul(x),
    x.lazy().add(1).sqrt().sum({ axis: 0 }),
  ];
}

export function anyDType<D extends DType>(x: MDArray<D>, y: MDArray<D>): MDArray<D>[] {
  const first: ElementOf<D> = x.get(0);
  return [
    x.view('::-1').transpose().reshape([-1]).copy().sort().unique().take([0]).select([true]),
    x.assign([0], y).fill(first).set(0, first),
    x.add(y).maximum(y).neg().addInPlace(y),
    x.concat(y).concat([x, y]).hconcat(x, y).min({ axis: 0 }),
    MDArray.stack([x, y]),
    MDArray.where(x.eq(y), x, y),
    MDArray.zerosLike(x),
    MDArray.zeros(x.dtype, x.shape),
    MDArray.from(x),
    MDArray.from([1], { dtype: x.dtype }),
    MDArray.double([1]).cast(x.dtype),
    x.lazy().eval(),
    x.matmul(y),
  ];
}

export function integers<D extends 'int16' | 'int32'>(x: MDArray<D>): MDArray<D> {
  return x.add(1).mul(x).and(255).shiftLeft(2).abs().floorDiv(2n);
}

export function sparse<D extends Float>(m: SparseMatrix<D>): [SparseMatrix<D>, MDArray<D>] {
  return [m.mul(2).add(m).sqrt().mult(m), m.mean({ axis: 0 })];
}

// Where the dtype changes, the type says to what.
export function changed<F extends Float, I extends 'int32' | 'int64', C extends Inexact>(
  floats: MDArray<F>,
  integers: MDArray<I>,
  either: MDArray<C>,
): MDArray[] {
  const doubles: MDArray<'float64'>[] = [
    floats.add(MDArray.double([1])),
    integers.sqrt(),
    integers.div(2),
    integers.add(MDArray.float([1])),
    integers.mean({ axis: 0 }),
  ];
  const complexes: MDArray<'complex64' | 'complex128'> = floats.mul(new Complex(0, 1));
  // @ts-expect-error A float32 array would become float64.
  const widened: MDArray<F> = floats.add(MDArray.double([1]));
  // @ts-expect-error Integers become floats.
  const halved: MDArray<I> = integers.mul(0.5);
  // @ts-expect-error The absolute value of a complex number is real.
  const size: MDArray<C> = either.abs();
  // @ts-expect-error A real array would become complex.
  const turned: MDArray<C> = either.mul(new Complex(0, 1));
  // @ts-expect-error The two may differ.
  const mixed: MDArray<F> = floats.add(either);
  return [...doubles, complexes, widened, halved, size, turned, mixed];
}

// Rules that stay open nest, deeper than TypeScript follows their bounds.
export function twoDTypes<A extends Float, B extends Float>(x: MDArray<A>, y: MDArray<B>) {
  return x.add(y).mul(x).sub(y).exp() satisfies MDArray<Float>;
}

// A union is not one dtype: its members may meet each other.
declare const bytes: MDArray<'int8' | 'uint8'>;
typeOf(bytes.add(bytes)).is<MDArray<'int8' | 'uint8' | 'int16'>>();
typeOf(MDArray.stack([bytes, bytes])).is<MDArray<'int8' | 'uint8' | 'int16'>>();
typeOf(bytes.concat(bytes)).is<MDArray<'int8' | 'uint8' | 'int16'>>();

// Arrays of two type parameters meet in Promoted, and Promote serves a recursive type.
export function meet<A extends DType, B extends DType>(
  x: MDArray<A>,
  y: MDArray<B>,
): MDArray<Promoted<A, B>> {
  return x.add(y);
}
type PromoteAll<List extends DType[]> = List extends [
  infer First extends DType,
  ...infer Rest extends DType[],
]
  ? Promote<First, PromoteAll<Rest>>
  : 'bool';
export const common: PromoteAll<['int8', 'uint8']> = 'int16';
