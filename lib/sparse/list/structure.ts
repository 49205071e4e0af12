// The methods of SparseArray that copy, rearrange, join and compare.
import { asArray, type DTypeOfInput } from '../../array/intake.js';
import type { EqualityOptions } from '../../array/rearrange/equality.js';
import type { JoinedDType } from '../../array/rearrange/joining.js';
import {
  type AxisArgument,
  axisFrom,
  checkAxisOrder,
  checkFlag,
  checkInteger,
  checkOptions,
  transposedOrder,
} from '../../core/arguments.js';
import { checkDType, type DType, type DTypeName, type DTypeOf } from '../../core/dtype.js';
import { sameShape } from '../../core/layout.js';
import type { Promoted } from '../../core/promotion.js';
import { annotate } from '../../core/surplus.js';
import { checkValueType, type SparseDTypeName } from '../dtypes.js';
import { joinedOperands } from '../matrix/operands.js';
import { union } from './coordinates.js';
import { castEntries, pruned, single, valuesAt } from './entries.js';
import { type AnyArray, entriesOf, sparseEntries } from './operands.js';
import { banded, joined, kronecker, permuted } from './rearranging.js';
import { type SparseArray, sparseArrayOf } from './sparse-array.js';

function concatenated(array: SparseArray, others: unknown, axis: unknown = 0): SparseArray {
  const parts = [array, ...joinedOperands(others, array.ndim)];
  const entries = parts.map((part) => entriesOf('concat', part));
  return sparseArrayOf(joined('concat', entries, axis));
}

function triangle<D extends DType>(
  operation: 'triu' | 'tril',
  array: SparseArray<D>,
  k = 0,
): SparseArray<D> {
  checkInteger(operation, 'k', k);
  const keeps = (diagonal: number) => (operation === 'triu' ? diagonal >= k : diagonal <= k);
  return sparseArrayOf(banded(operation, array.contents(operation), keeps));
}

function equals(array: SparseArray, other: AnyArray, options?: EqualityOptions): boolean {
  const operation = 'equals';
  checkFlag(operation, 'equalNaN', checkOptions(operation, options, ['equalNaN']).equalNaN);
  const own = array.contents(operation);
  let theirs = sparseEntries(operation, other);
  if (!theirs) {
    const dense = asArray(operation, other);
    // Strings have no sparse storage, but an array of objects may hold them.
    if (dense.dtype === 'string') {
      return sameShape(dense.shape, own.shape) && array.toDense().equals(dense, options);
    }
    theirs = entriesOf(operation, dense);
  }
  if (!sameShape(own.shape, theirs.shape)) return false;
  const pair = [own, theirs];
  const stored = union(operation, own.coordinates, theirs.coordinates);
  const [a, b] = pair.map((entries) => valuesAt(operation, entries, stored));
  const [x, y] = pair.map(({ values, fill }) => single(operation, values.type, fill));
  return a.equals(b, options) && (stored.count === array.size || x.equals(y, options));
}

/**
 * A new array of this one and `others`, in any storage, end to end along `axis`. It has this one's
 * default value, so a part with another default is stored in full.
 * @throws ShapeError unless the other axes match; IndexError; MemoryError.
 */
function concat<D extends DType, Others extends AnyArray>(
  this: SparseArray<D>,
  others: Others,
  axis?: AxisArgument,
): SparseArray<JoinedDType<D, Others>>;
function concat(this: SparseArray, others: unknown, given?: unknown): SparseArray {
  return concatenated(this, others, axisFrom('concat', given));
}

/**
 * The Kronecker product with an array of any rank and storage, as a new array. It is sparse where
 * both default values are zero and all entries are finite.
 * @throws DTypeError; ShapeError; MemoryError.
 */
function kron<D extends DType, Other extends AnyArray>(
  this: SparseArray<D>,
  other: Other,
): SparseArray<Promoted<D, DTypeOfInput<Other>>>;
function kron(this: SparseArray, other: unknown): SparseArray {
  return sparseArrayOf(kronecker('kron', this.contents('kron'), entriesOf('kron', other)));
}

export const structure = {
  /** A copy. @throws MemoryError */
  copy<D extends DType>(this: SparseArray<D>): SparseArray<D> {
    const entries = this.contents('copy');
    return sparseArrayOf({ ...entries, values: entries.values.copy() });
  },

  /** A copy in another dtype, by `MDArray`'s rules. The default is cast too. @throws DTypeError */
  cast<Name extends DTypeName>(
    this: SparseArray,
    dtype: Name & SparseDTypeName,
  ): SparseArray<DTypeOf<Name>> {
    const type = checkValueType('cast', checkDType('cast', dtype));
    return sparseArrayOf(pruned('cast', castEntries('cast', this.contents('cast'), type)));
  },

  /**
   * A copy whose axis `i` is this array's axis `order[i]`.
   * @throws ArgumentError unless `order` names each axis once; IndexError.
   */
  permute<D extends DType>(this: SparseArray<D>, order: readonly number[]): SparseArray<D> {
    const axes = checkAxisOrder(order, this.ndim);
    return sparseArrayOf(permuted('permute', this.contents('permute'), axes));
  },

  /** A copy with axes `a` and `b` swapped; without them, all reversed. @throws IndexError */
  transpose<D extends DType>(this: SparseArray<D>, a?: number, b?: number): SparseArray<D> {
    return this.permute(transposedOrder(a, b, this.ndim));
  },

  /**
   * A copy with zeros below diagonal `k` of the last two axes. Its default value is zero, so with
   * another default the whole triangle is stored.
   * @throws ShapeError with fewer than two axes; ArgumentError unless `k` is whole; MemoryError.
   */
  triu<D extends DType>(this: SparseArray<D>, k?: number): SparseArray<D> {
    return triangle('triu', this, k);
  },

  /** Like {@link triu}, with zeros above diagonal `k`. @throws ShapeError, ArgumentError, MemoryError */
  tril<D extends DType>(this: SparseArray<D>, k?: number): SparseArray<D> {
    return triangle('tril', this, k);
  },

  /**
   * Whether `other` has the same shape and equal elements, whatever its storage, dtype and default.
   * @throws ShapeError for ragged lists; ArgumentError for an unknown option.
   */
  equals(this: SparseArray, other: AnyArray, options?: EqualityOptions): boolean {
    return equals(this, other, options);
  },

  concat,
  kron,
};

annotate(structure, { permute: { takesList: true } });
