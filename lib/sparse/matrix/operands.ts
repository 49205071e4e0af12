// Turns the other side of an operation into compressed rows.
import { type ArrayInput, asArray, hasSparseStorage } from '../../array/intake.js';
import type { MDArray } from '../../core/mdarray.js';
import type { EqualityOptions } from '../../array/rearrange/equality.js';
import { isListOfArrays } from '../../array/rearrange/joining.js';
import { copyAs } from '../../primitives/copy.js';
import type { DType, ElementType } from '../../core/dtype.js';
import { unscoped } from '../../core/memory/scope-stack.js';
import { checkValueType } from '../dtypes.js';
import type { Csr } from './csr.js';
import { withoutZeros } from './kernels.js';
import { SparseMatrix } from './sparse-matrix.js';

/** What both sparse classes have. */
export interface Stored {
  readonly stype: 'yale' | 'list';
  readonly dtype: DType;
  equals(other: unknown, options?: EqualityOptions): boolean;
}

/** A matrix in any storage. */
export type MatrixOperand = Stored | ArrayInput;

export function isSparse(value: unknown): value is Stored {
  return hasSparseStorage(value);
}

/** The arrays, in any storage, that the argument of `concat` stands for. */
export function joinedOperands(others: unknown, rank: number): readonly unknown[] {
  if (!Array.isArray(others)) return [others];
  return others.some(isSparse) || isListOfArrays(others, rank) ? others : [others];
}

/** The live rows of a SparseMatrix, or a conversion of anything else. */
export function csrOfOperand(operation: string, value: unknown): Csr {
  if (value instanceof SparseMatrix) return value.csr(operation);
  const source = isSparse(value) ? value : asArray(operation, value);
  return (source as unknown as { toYale(): SparseMatrix }).toYale().csr(operation);
}

/** The pattern of `csr` with the new vector that `compute` gives, less the zeros in it. */
export function withValues(operation: string, csr: Csr, compute: () => MDArray): Csr {
  return withoutZeros(operation, { ...csr, values: unscoped(compute) });
}

/** A copy in `type`. */
export function castCsr(operation: string, csr: Csr, type: ElementType): Csr {
  checkValueType(operation, type);
  return withValues(operation, csr, () => copyAs(operation, csr.values, type));
}
