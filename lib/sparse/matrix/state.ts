// What a SparseMatrix holds, and access to single elements. sparse-matrix.ts adds the types of its topics.
import { checkIndex } from '../../core/arguments.js';
import { describe, describeShape } from '../../core/describe.js';
import type { DType, ElementOf, ElementType, InputOf } from '../../core/dtype.js';
import { toElement } from '../../core/elements.js';
import { ArgumentError, IndexError } from '../../core/errors.js';
import type { Csr, MatrixShape } from './csr.js';
import { EntryStore } from './entry-store.js';
import { annotate, VARIADIC } from '../../core/surplus.js';

export class SparseMatrix<D extends DType = DType> {
  /** The numbers of rows and columns. */
  readonly shape: MatrixShape;
  /** @internal */
  store: EntryStore;

  /**
   * @internal Takes over trusted arrays that belong to no scope, with rising columns and no stored
   * zeros; `withoutZeros` sees to the last.
   */
  constructor(csr: Csr<D>) {
    if (!(csr as Partial<Csr> | undefined)?.values?.storage) {
      const expected = 'a call of a factory such as SparseMatrix.zeros';
      throw ArgumentError.of('SparseMatrix', expected, '`new`');
    }
    this.shape = Object.freeze([csr.shape[0], csr.shape[1]] as const);
    this.store = new EntryStore(csr);
  }

  /** The kind of storage. */
  get stype(): 'yale' {
    return 'yale';
  }

  /** The type of the elements. */
  get dtype(): D {
    return this.store.type.name as D;
  }

  /** The number of axes. */
  get ndim(): 2 {
    return 2;
  }

  /** The number of rows. */
  get rows(): number {
    return this.shape[0];
  }

  /** The number of columns. */
  get columns(): number {
    return this.shape[1];
  }

  /** The number of elements, stored or not. */
  get size(): number {
    return this.shape[0] * this.shape[1];
  }

  /** The number of stored entries. A zero is never stored. */
  get nnz(): number {
    return this.store.count;
  }

  /** How many entries there is memory for: at least {@link nnz}. */
  get capacity(): number {
    return this.store.capacity;
  }

  /** @internal */
  get type(): ElementType {
    return this.store.type;
  }

  /** @internal The live compressed rows, with all that `set` has changed. Do not write to them. */
  csr(operation: string): Csr<D> {
    return this.store.settled(operation) as Csr<D>;
  }

  /**
   * Returns an element, by a binary search of its row; the places of the diagonal are remembered.
   * Negative indices count from the end.
   * @throws IndexError.
   */
  get(row: number, column: number): ElementOf<D>;
  get(...index: unknown[]): unknown {
    const [row, column] = checkPlace('get', this.shape, index, index.length);
    return this.store.read('get', row, column);
  }

  /**
   * Stores an element in place; a zero removes the entry. It costs as much as {@link get}, in any
   * order: the next operation on the whole matrix merges all new entries in one pass.
   * @throws IndexError; DTypeError for a value of the wrong kind; MemoryError.
   */
  set(row: number, column: number, value: InputOf<D>): this;
  set(...indexAndValue: unknown[]): this {
    const [row, column] = checkPlace('set', this.shape, indexAndValue, indexAndValue.length - 1);
    this.store.write('set', row, column, toElement('set', this.store.type, indexAndValue[2]));
    return this;
  }
}

function checkPlace(
  operation: string,
  shape: MatrixShape,
  index: unknown[],
  count: number,
): [row: number, column: number] {
  if (count !== 2) {
    const expected = `2 indices for shape ${describeShape(shape)}`;
    throw IndexError.of(operation, expected, describe(index.slice(0, count)));
  }
  return [checkIndex(operation, index[0], shape[0]), checkIndex(operation, index[1], shape[1])];
}

annotate(SparseMatrix.prototype, { get: VARIADIC, set: VARIADIC });
