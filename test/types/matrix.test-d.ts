import { Complex, MDArray, MDMatrix, Rational } from 'mdarray';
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

// Elements and parts
typeOf(longs.get(0, 0)).is<bigint>();
typeOf(fractions.mdarray).is<MDArray<'rational'>>();
typeOf(doubles.row(0)).is<MDMatrix<'float64', 1>>();
typeOf(stack.column(0)).is<MDMatrix<'float32'>>();
typeOf(stack.region(':, 0, :')).is<typeof stack>();
typeOf(stack.copy().transpose().conjugateTranspose().triu(1).tril()).is<typeof stack>();
typeOf(ints.triuInPlace().trilInPlace().trapezoidalLowerInPlace()).is<typeof ints>();
typeOf(ints.permuteColumns([1, 0]).generateNonSingularInPlace()).is<typeof ints>();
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
