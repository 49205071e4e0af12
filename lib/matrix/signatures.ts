// The dtypes and dimensions of results, as types.
import type { ToFractional, ToInexact } from '../array/elementwise/signatures.js';
import type { DTypeOfInput } from '../array/intake.js';
import type { MDArray } from '../core/mdarray.js';
import type { Complex } from '../core/complex.js';
import type { DType, DTypeName, DTypeOf } from '../core/dtype.js';
import type { Probe } from '../core/generic.js';
import type { Convert, Promoted } from '../core/promotion.js';
import type { Rational } from '../core/rational.js';
import type { TypedArray } from '../core/typed-arrays.js';
import type { MatrixDType } from './mdmatrix.js';

/** A lone number of any kind. */
export type Scalar = number | bigint | Complex | Rational;

/** `D`, where it is a dtype that a matrix can have. A type parameter within bounds stays as it is. */
export type AsMatrixDType<D> =
  Probe<D> extends Probe<infer Same extends MatrixDType> ? Same : Extract<D, MatrixDType>;

/** Any name of a dtype that a matrix can have. */
export type MatrixDTypeName = {
  [Name in DTypeName]: DTypeOf<Name> extends MatrixDType ? Name : never;
}[DTypeName];

/** The dtype that a name stands for. */
export type Named<Name extends DTypeName> = AsMatrixDType<DTypeOf<Name>>;

/** The dtype in which a matrix of dtype `D` meets the array `Other`. */
export type Common<D extends DType, Other> = AsMatrixDType<Promoted<D, DTypeOfInput<Other>>>;

/** The dtype in which a matrix of dtype `D` is factored. */
export type Inexact<D extends DType> = AsMatrixDType<Convert<D, ToInexact>>;

/** The dtype in which a system of dtype `D` is solved: fractions stay exact. */
export type Solved<D extends DType> = AsMatrixDType<Convert<D, ToFractional>>;

/** One value for a matrix, and an array with one for each matrix of a stack. */
export type PerMatrix<N extends number, Value, D extends DType> = N extends 3 ? MDArray<D> : Value;

type ByPrecision<Single, Double> = {
  [D in DType]: D extends 'float32' | 'complex64' ? Single : Double;
};

/** The dtype of the parts of `D`. */
export type RealOf<D extends DType> = AsMatrixDType<Convert<D, ByPrecision<'float32', 'float64'>>>;

/** The complex dtype with the precision of `D`. */
export type ComplexOf<D extends DType> = AsMatrixDType<
  Convert<D, ByPrecision<'complex64', 'complex128'>>
>;

// Two dimensions are left as `number`, so that all plain matrices of a dtype have one type.
// So is an unknown number of them. A sum that may have one takes its `N` from where it is assigned.

/** The `N` of a matrix with this shape. */
export type NdimOfShape<Shape> = Shape extends number | readonly [number]
  ? 1
  : Shape extends readonly [number, number, number]
    ? 3
    : number;

/** The `N` of an array operand. */
export type NdimOf<Input> = Input extends { readonly ndim: infer N extends number }
  ? N
  : Input extends TypedArray | readonly Scalar[]
    ? 1
    : Input extends readonly (readonly (readonly unknown[])[])[]
      ? 3
      : number;

/** The `N` of a product or a solution, from those of its operands. */
export type NdimOfPair<A extends number, B extends number> = [A, B] extends [3, 1] | [1, 3]
  ? number
  : [A, B] extends [3, number] | [number, 3]
    ? 3
    : [A, B] extends [1, number] | [number, 1]
      ? 1
      : number;

/** The `N` of a result that has as many dimensions as the operand with more. */
export type NdimOfSum<A extends number, B extends number> = [A, B] extends [3, number] | [number, 3]
  ? 3
  : [A, B] extends [1, 1]
    ? 1
    : number;
