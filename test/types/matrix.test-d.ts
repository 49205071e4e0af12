import { Complex, type MatrixDType, MDArray, MDMatrix, Rational } from 'mdarray';
import { typeOf } from './expect.js';

type Doubles = MDMatrix<'float64'>;
type Fractions = MDMatrix<'rational'>;

const doubles = MDMatrix.double([2, 2]);
const floats = MDMatrix.float([2, 2]);
const ints = MDMatrix.int([2, 2]);
const longs = MDMatrix.long([2, 2]);
const complexes = MDMatrix.zeros('complex64', [2, 2]);
const fractions = MDMatrix.zeros('rational', [2, 2]);
const vector = MDMatrix.double([2]);
const stack = MDMatrix.float([5, 2, 2]);

// Factories
typeOf(MDMatrix.eye('int', 2)).is<MDMatrix<'int32'>>();
typeOf(MDMatrix.from([new Rational(1, 2)])).is<MDMatrix<'rational', 1>>();
typeOf(MDMatrix.fromMDArray(MDArray.float([2, 2]))).is<MDMatrix<'float32'>>();
typeOf(MDMatrix.diagonal([1, 2])).is<Doubles>();
typeOf(MDMatrix.blockDiagonal(ints, fractions, longs)).is<Fractions>();
// @ts-expect-error A matrix cannot hold strings.
MDMatrix.zeros('string', [2, 2]);

typeOf(MDMatrix.eye([2, 3])).is<Doubles>();
typeOf([MDMatrix.eye(2, 'float'), MDMatrix.diagonal([1], { dtype: 'float' })]).is<
  (typeof floats)[]
>();
typeOf(MDMatrix.zeros([2], 'int32')).is<MDMatrix<'int32', 1>>();
typeOf(MDMatrix.blockDiagonal(doubles, 1, { dtype: 'long' })).is<typeof longs>();
typeOf(MDMatrix.blockDiagonal(doubles, ints)).is<Doubles>();
// @ts-expect-error A matrix cannot hold bytes.
MDMatrix.diagonal([1], { dtype: 'uint8' });

// Elements and parts
typeOf(longs.get(0, 0)).is<bigint>();
typeOf(fractions.mdarray).is<MDArray<'rational'>>();
typeOf(doubles.row(0)).is<MDMatrix<'float64', 1>>();
typeOf(stack.column(0)).is<MDMatrix<'float32'>>();
typeOf(stack.region(':, 0, :')).is<typeof stack>();
typeOf(stack.copy().transpose().conjugateTranspose().triu(1).tril()).is<typeof stack>();
typeOf(ints.triuInPlace().trilInPlace().trapezoidalLowerInPlace()).is<typeof ints>();
typeOf(ints.permuteColumns([1, 0]).generateNonSingularInPlace()).is<typeof ints>();
typeOf(stack.permuteColumnsInPlace([1, 0]).hessenbergInPlace()).is<typeof stack>();
// @ts-expect-error There is no such convention.
ints.permuteColumns([1, 0], { convention: 'fortran' });

// Products
typeOf(ints.add(floats)).is<Doubles>();
typeOf(floats.sub(stack)).is<typeof stack>();
typeOf(ints.add(1)).is<typeof ints>();
typeOf(vector.mult(vector)).is<number>();
typeOf(doubles.mult(vector)).is<typeof vector>();
typeOf(ints.mult(new Rational(1, 2))).is<Fractions>();
typeOf(vector.multOuter(vector)).is<Doubles>();
typeOf(vector.kron(vector)).is<typeof vector>();
typeOf(ints.pow(2)).is<typeof ints>();
typeOf(ints.pow(-2)).is<Doubles>();
typeOf(ints.pow(Math.round(2))).is<MDMatrix<'int32' | 'float64'>>();
typeOf(fractions.pow(-2)).is<Fractions>();
typeOf(ints.div(2)).is<Doubles>();
typeOf(ints.div(fractions)).is<Fractions>();

// Solvers
typeOf(ints.solve([1, 2])).is<typeof vector>();
typeOf(fractions.solve(ints)).is<Fractions>();
typeOf(fractions.solve([1, 2])).is<MDMatrix<'rational', 1>>();
typeOf(fractions.forwardSolve(ints).backwardSolve(ints).solveTranspose(ints)).is<Fractions>();
typeOf(fractions.inverse().inverseInPlace()).is<Fractions>();
typeOf(fractions.pinv()).is<Doubles>();
typeOf(fractions.lstsq(ints).x).is<Doubles>();
typeOf(stack.lstsq(floats).rank).is<MDArray<'int32'>>();

// Factorizations
typeOf(fractions.chol()).is<Doubles>();
typeOf(ints.lu().l).is<Doubles>();
typeOf(complexes.qr().q).is<typeof complexes>();
typeOf(complexes.svd().s).is<MDArray<'float32'>>();
typeOf(ints.singularValues()).is<MDArray<'float64'>>();
typeOf(floats.eig().values).is<MDArray<'complex64'>>();
typeOf(complexes.eigh().values).is<MDArray<'float32'>>();
typeOf(stack.hessenberg().h).is<typeof stack>();

// Numbers
typeOf(longs.det()).is<number>();
typeOf(fractions.det()).is<Rational>();
typeOf(complexes.logDet().sign).is<Complex>();
typeOf(ints.detExact()).is<bigint>();
typeOf(fractions.detExact()).is<Rational>();
// @ts-expect-error Floating point has no exact determinant.
doubles.detExact();
typeOf(longs.trace()).is<bigint>();
typeOf(stack.trace()).is<MDArray<'float32'>>();
typeOf([fractions.rank(), complexes.cond(), complexes.norm2()]).is<number[]>();
typeOf([complexes.norm1(), longs.normF(), vector.normInfinity(), ints.vectorNorm2()]).is<
  number[]
>();
typeOf(stack.normF()).is<MDArray<'float32'>>();
typeOf(ints.cov({ sample: false })).is<Doubles>();
typeOf(stack.corr()).is<typeof stack>();

// Properties
typeOf([doubles.isSymmetric({ tolerance: 0 }), doubles.isSingular(), stack.isSquare()]).is<
  boolean[]
>();
typeOf(stack.isDiagonal()).is<MDArray<'bool'>>();
typeOf([ints.density(), ints.semiBandwidth()]).is<number[]>();
typeOf(stack.lowerBandwidth()).is<MDArray<'int32'>>();

// Geometry
typeOf(MDMatrix.xRotation(1)).is<Doubles>();
typeOf(MDMatrix.translation(1, 2, 3, { dtype: 'long' })).is<typeof longs>();
typeOf(MDMatrix.translation(Float32Array.of(1, 2, 3))).is<typeof floats>();
typeOf(MDMatrix.translation([1, 2, 3], { dtype: 'long' })).is<typeof longs>();
typeOf(floats.quaternion().angleVector().axis).is<MDMatrix<'float32', 1>>();
// @ts-expect-error Integers cannot hold a rotation.
MDMatrix.zRotation(1, { dtype: 'int32' });

// In the background
typeOf(fractions.multAsync(ints)).is<Promise<Fractions>>();
typeOf(fractions.solveAsync(ints)).is<Promise<Fractions>>();
typeOf(ints.inverseAsync()).is<Promise<Doubles>>();
typeOf(floats.cholAsync()).is<Promise<typeof floats>>();
export async function factorInBackground(): Promise<void> {
  typeOf((await floats.lstsqAsync(floats)).x).is<typeof floats>();
  typeOf((await floats.luAsync()).u).is<typeof floats>();
  typeOf((await floats.qrAsync()).r).is<typeof floats>();
  typeOf((await floats.svdAsync()).vt).is<typeof floats>();
  typeOf((await floats.eigAsync()).vectors).is<typeof complexes>();
  typeOf((await floats.eighAsync()).vectors).is<typeof floats>();
}

// A vector stays one in a loop, even beside an array, whose rank the types do not know.
const array = MDArray.double([2, 2]);
let v = MDMatrix.zeros([2]);
v = v.add(doubles.mult(array.column(0)));
v = v.sub(doubles.mult(doubles.column(0)));
typeOf(v.add(doubles)).is<Doubles>();
// @ts-expect-error The sum with a stack is a stack.
v = v.add(stack);
typeOf(v.dtype).is<'float64'>();

// The product of arrays
typeOf(array.matmul(array)).is<MDArray<'float64'>>();
typeOf(MDArray.zeros('uint8', [2]).matmul(Int8Array.of(1, 2))).is<MDArray<'int16'>>();
typeOf(floats.mdarray.matmul(complexes)).is<MDArray<'complex64'>>();
typeOf(ints.mdarray.matmul([[1], [2]])).is<MDArray<'float64'>>();
typeOf(array.matmul(array, { out: floats.mdarray })).is<MDArray<'float32'>>();
typeOf(ints.mdarray.matmulAsync(fractions, { signal: undefined })).is<
  Promise<MDArray<'rational'>>
>();
typeOf(array.matmulAsync(array, { out: floats.mdarray })).is<Promise<MDArray<'float32'>>>();
// @ts-expect-error A scalar has no axis to multiply along.
array.matmul(2);

// Generic code keeps its dtype.
export function gram<D extends MDArray['dtype']>(x: MDArray<D>, y: MDArray<D>): MDArray<D> {
  return x.transpose().matmul(y).matmul(x);
}

export function commutator<D extends MatrixDType>(a: MDMatrix<D>, b: MDMatrix<D>): MDMatrix<D> {
  return a.mult(b).sub(b.mult(a)).mult(2).kron(a).pow(2).transpose().triu();
}

export function factor<D extends 'float32' | 'float64'>(
  x: MDArray<D>,
  b: MDMatrix<D, 1>,
): MDMatrix<D>[] {
  const a = MDMatrix.fromMDArray(x).mult(0.5).add(MDMatrix.eye(x.dtype, 2)).div(3);
  const vectors: MDMatrix<D, 1>[] = [a.solve(b), a.mult(b), a.lstsq(b).x, a.lu().solve(b)];
  const values: MDArray<D>[] = [a.svd().s, a.eigh().values, a.singularValues()];
  const made = [
    MDMatrix.diagonal(values[0]),
    MDMatrix.zerosLike(a),
    MDMatrix.zeros(x.dtype, [2, 2]),
  ];
  return [
    a.inverse(),
    a.pinv(),
    a.pow(-1),
    a.chol(),
    a.qr().q,
    a.cov(),
    a.div(a),
    ...vectors,
    ...made,
  ];
}
