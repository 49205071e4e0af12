// Checks of the matrices that users pass. Each returns the matrix's array.
import { viewOf } from '../core/create.js';
import { checkWritable, type MDArray } from '../core/mdarray.js';
import { checkChoice } from '../core/arguments.js';
import { describe, describeShape } from '../core/describe.js';
import type { ComplexDType, ElementType, FloatDType } from '../core/dtype.js';
import { ArgumentError, DTypeError, IndexError, ShapeError } from '../core/errors.js';
import { Layout, sameShape } from '../core/layout.js';
import { MDMatrix } from '../matrix/mdmatrix.js';

/** The dtypes that BLAS and LAPACK compute in. */
export type BlasDType = FloatDType | ComplexDType;

/** What a routine uses in place of a matrix A: A itself, Aᵀ, or the conjugate transpose Aᴴ. */
export type Transposition = 'none' | 'transpose' | 'adjoint';

const TRANSPOSITIONS = ['none', 'transpose', 'adjoint'] as const;

function arrayOf(routine: string, name: string, value: unknown, type?: ElementType): MDArray {
  if (!(value instanceof MDMatrix)) {
    throw ArgumentError.of(routine, `${name} to be an MDMatrix`, describe(value));
  }
  const array = value.mdarray as MDArray;
  const { kind } = array.type;
  if (type ? array.type === type : kind === 'float' || kind === 'complex') return array;
  const expected = type?.name ?? 'float32, float64, complex64 or complex128';
  throw DTypeError.of(routine, `${name} to be of dtype ${expected}`, array.dtype);
}

function misshapen(routine: string, name: string, expected: string, array: MDArray): ShapeError {
  return ShapeError.of(routine, `${name} to ${expected}`, `shape ${describeShape(array.shape)}`);
}

type Check = (routine: string, name: string, value: unknown, type?: ElementType) => MDArray;

/** The check of an operand that has one of `ranks`, and is of `type` or of any that BLAS takes. */
function checkOfRank(ranks: readonly number[], expected: string): Check {
  return (routine, name, value, type) => {
    const array = arrayOf(routine, name, value, type);
    if (ranks.includes(array.ndim)) return array;
    throw misshapen(routine, name, expected, array);
  };
}

export const checkVector = checkOfRank([1], 'be a vector');
export const checkMatrix = checkOfRank([2], 'be a matrix');
/** A matrix, or a vector as one column. */
export const checkColumns = checkOfRank([1, 2], 'be a vector or a matrix');

export function checkSquare(routine: string, name: string, value: unknown): MDArray {
  const array = checkMatrix(routine, name, value);
  if (array.layout.shape[0] === array.layout.shape[1]) return array;
  throw misshapen(routine, name, 'be square', array);
}

/** An operand whose type and shape follow from the others. */
export function checkShaped(
  routine: string,
  name: string,
  value: unknown,
  type: ElementType,
  shape: readonly number[],
): MDArray {
  const array = arrayOf(routine, name, value, type);
  if (sameShape(array.layout.shape, shape)) return array;
  throw misshapen(routine, name, `have shape ${describeShape(shape)}`, array);
}

/** What a square matrix with the rows of `a` is applied to, from the given side. */
export function checkPartner(
  routine: string,
  name: string,
  value: unknown,
  a: MDArray,
  side: 'left' | 'right' = 'left',
): MDArray {
  const isLeft = side === 'left';
  const b = (isLeft ? checkColumns : checkMatrix)(routine, name, value, a.type);
  const [order] = a.layout.shape;
  if (b.layout.shape[isLeft ? 0 : 1] === order) return b;
  throw misshapen(routine, name, `have ${order} ${isLeft ? 'rows' : 'columns'}`, b);
}

/** Whether a step along one axis lands within the span of the other, as `wrap`'s strides allow. */
function mayOverlapItself({ shape, strides, size }: Layout): boolean {
  if (size === 0) return false;
  return shape.some((length, axis) => {
    const step = Math.abs(strides[axis]);
    const otherStep = Math.abs(strides[1 - axis] ?? 0);
    const span = otherStep <= step ? ((shape[1 - axis] ?? 1) - 1) * otherStep : 0;
    return length > 1 && step <= span;
  });
}

/** The vector or matrix that a routine writes. */
export function checkTarget(routine: string, target: MDArray): void {
  checkWritable(routine, target);
  if (!mayOverlapItself(target.layout)) return;
  const got = `strides ${describeShape(target.layout.strides)}`;
  throw ArgumentError.of(routine, 'a target whose rows and columns lie apart', got);
}

/** Refuses pivots that outnumber the rows of `a`, or name a row that it lacks. */
export function checkPivotRange(routine: string, pivots: MDArray, a: MDArray): void {
  const [rows] = a.layout.shape;
  const { size, strides } = pivots.layout;
  if (size > rows) throw misshapen(routine, 'pivots', `have at most ${rows} elements`, pivots);
  for (let i = 0; i < size; i++) {
    const pivot = pivots.storage.read(routine, pivots.offset + i * strides[0]) as number;
    if (pivot < 0 || pivot >= rows) {
      throw IndexError.of(routine, `pivots from 0 to ${rows - 1}`, `${pivot} at index ${i}`);
    }
  }
}

export function checkTransposition(routine: string, name: string, value: unknown): Transposition {
  return checkChoice(routine, name, value, TRANSPOSITIONS);
}

/** The matrix, or a view of its transpose. Conjugation is left to the routine. */
export function oriented(array: MDArray, transposition: Transposition): MDArray {
  if (transposition === 'none') return array;
  const { shape, strides } = array.layout;
  return viewOf(array, new Layout([shape[1], shape[0]], [strides[1], strides[0]]));
}
