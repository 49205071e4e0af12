// The methods of SparseArray that copy, rearrange, join and compare.
import { asArray, asView, type DTypeOfInput } from '../../array/intake.js';
import type { EqualityOptions } from '../../array/rearrange/equality.js';
import type { JoinedDType } from '../../array/rearrange/joining.js';
import {
  checkAxes,
  checkAxis,
  checkFlag,
  checkInteger,
  checkOptions,
} from '../../core/arguments.js';
import { describe } from '../../core/describe.js';
import { checkDType, type DType, type DTypeOf } from '../../core/dtype.js';
import { ArgumentError } from '../../core/errors.js';
import { MAX_RANK, sameShape } from '../../core/layout.js';
import type { Promote } from '../../core/promotion.js';
import { checkValueType } from '../matrix/csr.js';
import { SparseMatrix } from '../matrix/sparse-matrix.js';
import { union } from './coordinates.js';
import { castEntries, pruned, single, valuesAt } from './entries.js';
import type { ListDTypeName } from './factories.js';
import { type AnyArray, entriesOf, sparseEntries } from './operands.js';
import { banded, joined, kronecker, permuted } from './rearranging.js';
import { SparseArray } from './sparse-array.js';

/** Whether a list is one of several arrays: it holds an array, or is nested deeper than `rank`. */
function isListOfArrays(list: unknown, rank: number): list is unknown[] {
  if (!Array.isArray(list)) return false;
  const isArray = (item: unknown): boolean =>
    item instanceof SparseArray || item instanceof SparseMatrix || !!asView('concat', item);
  let depth = 0;
  for (let item: unknown = list; Array.isArray(item) && depth <= MAX_RANK; item = item[0]) depth++;
  return list.length === 0 || depth > rank || list.some(isArray);
}

/**
 * A new array of this one and `others`, in any storage, end to end along `axis`. It has this one's
 * default value, so a part with another default is stored in full.
 * @throws ShapeError unless the other axes match; IndexError; MemoryError.
 */
function concat<D extends DType, Others extends AnyArray>(
  this: SparseArray<D>,
  others: Others,
  axis?: number,
): SparseArray<JoinedDType<D, Others>>;
function concat(this: SparseArray, others: unknown, axis = 0): SparseArray {
  const parts = [this, ...(isListOfArrays(others, this.ndim) ? others : [others])];
  const entries = parts.map((part) => entriesOf('concat', part));
  return new SparseArray(joined('concat', entries, axis));
}

/**
 * The Kronecker product with an array of any rank and storage, as a new array. It is sparse where
 * both default values are zero and all entries are finite.
 * @throws DTypeError; ShapeError; MemoryError.
 */
function kron<D extends DType, Other extends AnyArray>(
  this: SparseArray<D>,
  other: Other,
): SparseArray<Promote<D, DTypeOfInput<Other>>>;
function kron(this: SparseArray, other: unknown): SparseArray {
  return new SparseArray(kronecker('kron', this.contents('kron'), entriesOf('kron', other)));
}

export const structure = {
  /** A copy. @throws MemoryError */
  copy<D extends DType>(this: SparseArray<D>): SparseArray<D> {
    const entries = this.contents('copy');
    return new SparseArray({ ...entries, values: entries.values.copy() });
  },

  /** A copy in another dtype, by `MDArray`'s rules. The default is cast too. @throws DTypeError */
  cast<Name extends ListDTypeName>(this: SparseArray, dtype: Name): SparseArray<DTypeOf<Name>> {
    const type = checkValueType('cast', checkDType('cast', dtype));
    return new SparseArray(pruned('cast', castEntries('cast', this.contents('cast'), type)));
  },

  /**
   * A copy whose axis `i` is this array's axis `order[i]`.
   * @throws ArgumentError unless `order` names each axis once; IndexError.
   */
  permute<D extends DType>(this: SparseArray<D>, order: readonly number[]): SparseArray<D> {
    if (!Array.isArray(order) || order.length !== this.ndim) {
      throw ArgumentError.of('permute', `an order of all ${this.ndim} axes`, describe(order));
    }
    const axes = checkAxes('permute', order, this.ndim);
    return new SparseArray(permuted('permute', this.contents('permute'), axes));
  },

  /** A copy with axes `a` and `b` swapped; without them, all reversed. @throws IndexError */
  transpose<D extends DType>(this: SparseArray<D>, a?: number, b?: number): SparseArray<D> {
    const order = [...this.shape.keys()];
    if (a === undefined && b === undefined) return this.permute(order.reverse());
    const [first, second] = [a, b].map((axis) => checkAxis('transpose', axis, this.ndim));
    return this.permute(order.with(first, second).with(second, first));
  },

  /**
   * A copy with zeros below diagonal `k` of the last two axes. Its default value is zero, so with
   * another default the whole triangle is stored.
   * @throws ShapeError with fewer than two axes; ArgumentError unless `k` is whole; MemoryError.
   */
  triu<D extends DType>(this: SparseArray<D>, k = 0): SparseArray<D> {
    checkInteger('triu', 'k', k);
    return new SparseArray(banded('triu', this.contents('triu'), (diagonal) => diagonal >= k));
  },

  /** Like {@link triu}, with zeros above diagonal `k`. @throws ShapeError, ArgumentError, MemoryError */
  tril<D extends DType>(this: SparseArray<D>, k = 0): SparseArray<D> {
    checkInteger('tril', 'k', k);
    return new SparseArray(banded('tril', this.contents('tril'), (diagonal) => diagonal <= k));
  },

  /**
   * Whether `other` has the same shape and equal elements, whatever its storage, dtype and default.
   * @throws ShapeError for ragged lists; ArgumentError for an unknown option.
   */
  equals(this: SparseArray, other: AnyArray, options?: EqualityOptions): boolean {
    const operation = 'equals';
    checkFlag(operation, 'equalNaN', checkOptions(operation, options, ['equalNaN']).equalNaN);
    const own = this.contents(operation);
    let theirs = sparseEntries(operation, other);
    if (!theirs) {
      const dense = asArray(operation, other);
      // Strings have no sparse storage, but an array of objects may hold them.
      if (dense.dtype === 'string') {
        return sameShape(dense.shape, own.shape) && this.toDense().equals(dense, options);
      }
      theirs = entriesOf(operation, dense);
    }
    const pair = [own, theirs];
    if (!sameShape(pair[0].shape, pair[1].shape)) return false;
    const stored = union(operation, pair[0].coordinates, pair[1].coordinates);
    const [a, b] = pair.map((entries) => valuesAt(operation, entries, stored));
    const [x, y] = pair.map(({ values, fill }) => single(operation, values.type, fill));
    return a.equals(b, options) && (stored.count === this.size || x.equals(y, options));
  },

  concat,
  kron,
};

type Structure = typeof structure;
declare module './sparse-array.js' {
  interface SparseArray<D> extends Structure {}
}
