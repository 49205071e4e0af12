// What a SparseArray holds, and access to single elements. sparse-array.ts adds the types of its topics.
import { fromValues } from '../../array/intake.js';
import { checkIndex } from '../../core/arguments.js';
import { describe, describeShape } from '../../core/describe.js';
import { type DType, type ElementOf, type ElementType, type InputOf } from '../../core/dtype.js';
import { mapList, requireKey } from '../../core/engine-limits.js';
import { ArgumentError, IndexError } from '../../core/errors.js';
import { Layout, sizeOf } from '../../core/layout.js';
import { unscoped } from '../../core/memory/scope-stack.js';
import { asStored } from '../dtypes.js';
import {
  checkEntryCount,
  type Coordinates,
  find,
  match,
  tabulate,
  union,
  unravel,
} from './coordinates.js';
import { type Entries, isSame, ordered, pruned } from './entries.js';
import { annotate, VARIADIC } from '../../core/surplus.js';

// Writes are merged once they outnumber the entries, so that filling costs n log n in any order.
const FEWEST_WRITES = 4096;
const MOST_WRITES = 2 ** 22;

export class SparseArray<D extends DType = DType> {
  /** The length of each axis. */
  readonly shape: readonly number[];
  /** The number of elements, stored or not. Past 2^53 it is rounded. */
  readonly size: number;
  /** @internal None is the same as the fill. A plain property, so that `scope` can reach it. */
  merged: Entries;
  /** @internal What `set` has stored since the last merge, by {@link #keyOf} its index. */
  readonly writes = new Map<number | string, unknown>();
  #nnz: number;

  /** @internal Takes over `entries`, whose values nothing else may hold. */
  constructor(entries: Entries) {
    if (!(entries as Partial<Entries> | undefined)?.coordinates) {
      const expected = 'a call of a factory such as SparseArray.zeros';
      throw ArgumentError.of('SparseArray', expected, '`new`');
    }
    this.shape = Object.freeze([...entries.shape]);
    this.size = sizeOf(entries.shape);
    this.merged = entries;
    this.#nnz = entries.coordinates.count;
  }

  /** The kind of storage. */
  get stype(): 'list' {
    return 'list';
  }

  /** The number of axes. */
  get ndim(): number {
    return this.shape.length;
  }

  /** The type of the elements. */
  get dtype(): D {
    return this.type.name as D;
  }

  /** @internal */
  get type(): ElementType {
    return this.merged.values.type;
  }

  /** The value of every element that is not stored. */
  get defaultValue(): ElementOf<D> {
    return this.merged.fill as ElementOf<D>;
  }

  /** The number of stored entries: the elements that differ from {@link defaultValue}. */
  get nnz(): number {
    return this.#nnz;
  }

  /** The number of entries that memory is held for, which is never less than {@link nnz}. */
  get capacity(): number {
    return this.merged.coordinates.count + this.writes.size;
  }

  /**
   * Returns the element at one index for each axis. Negative indices count from the end.
   * @throws IndexError for a wrong number of indices, or one out of range.
   */
  get(...index: number[]): ElementOf<D> {
    this.#checkIndex('get', index);
    return this.#read('get', index, this.#keyOf(index)) as ElementOf<D>;
  }

  /**
   * Stores the last argument, in place, at the index that the others give. Storing the default
   * value removes the entry.
   * @throws IndexError; DTypeError for a value of the wrong kind; MemoryError.
   */
  set(...indexAndValue: [...index: number[], value: InputOf<D>]): this {
    const { type, defaultValue } = this;
    const value = indexAndValue.pop();
    const index = indexAndValue as unknown as number[];
    this.#checkIndex('set', index);
    const element = asStored('set', type, value);
    const key = this.#keyOf(index);
    const wasStored = !isSame(type, this.#read('set', index, key), defaultValue);
    const isStored = !isSame(type, element, defaultValue);
    if (!wasStored && !isStored) return this;
    const nnz = checkEntryCount('set', this.#nnz + Number(isStored) - Number(wasStored));
    const room = Math.min(Math.max(this.merged.coordinates.count, FEWEST_WRITES), MOST_WRITES);
    if (this.writes.size >= room) this.contents('set');
    requireKey('set', this.writes.size, 'writes');
    this.writes.set(key, isStored ? element : defaultValue);
    this.#nnz = nnz;
    return this;
  }

  /** Gives the values back at once. Any later use of them is an ArgumentError. */
  dispose(): void {
    this.merged.values.dispose();
    this.writes.clear();
  }

  /** The same as {@link dispose}, for `using`. */
  [Symbol.dispose](): void {
    this.dispose();
  }

  /** @internal The current contents. Later writes do not show in them. */
  contents(operation: string): Entries {
    this.merged.values.storage.values(operation);
    if (this.writes.size > 0) this.replace(() => this.#withWrites(operation));
    return this.merged;
  }

  /** @internal Takes over what `compute` returns, which must outlive any scope that is open. */
  replace(compute: () => Entries): void {
    this.merged = unscoped(compute);
    this.writes.clear();
    this.#nnz = this.merged.coordinates.count;
  }

  /** Checks `index`, and makes it count from the start. */
  #checkIndex(operation: string, index: number[]): void {
    const { shape } = this.merged;
    if (index.length !== shape.length) {
      const expected = `${shape.length} indices for shape ${describeShape(shape)}`;
      throw IndexError.of(operation, expected, describe(index));
    }
    for (let axis = 0; axis < shape.length; axis++) {
      index[axis] = checkIndex(operation, index[axis], shape[axis]);
    }
  }

  /** The row-major offset where that is exact, and else text. */
  #keyOf(index: readonly number[]): number | string {
    if (!Number.isSafeInteger(this.size)) return index.join();
    const { shape } = this.merged;
    let offset = 0;
    for (let axis = 0; axis < shape.length; axis++) offset = offset * shape[axis] + index[axis];
    return offset;
  }

  #read(operation: string, index: readonly number[], key: number | string): unknown {
    const { coordinates, values, fill } = this.merged;
    values.storage.values(operation);
    if (this.writes.has(key)) return this.writes.get(key);
    const position = find(coordinates, index);
    return position < 0 ? fill : values.storage.read(operation, position);
  }

  #writtenCoordinates(operation: string): Coordinates {
    const keys = [...this.writes.keys()];
    if (typeof keys[0] === 'number') return unravel(operation, this.merged.shape, keys as number[]);
    const indices = mapList(operation, keys, (key) => String(key).split(','));
    return tabulate(operation, this.ndim, keys.length, (axis, i) => Number(indices[i][axis]));
  }

  #withWrites(operation: string): Entries {
    const { merged, writes, type } = this;
    const written = ordered(operation, {
      ...merged,
      coordinates: this.#writtenCoordinates(operation),
      values: fromValues(operation, [...writes.values()], type, new Layout([writes.size])),
    });
    const coordinates = union(operation, merged.coordinates, written.coordinates);
    const old = match(merged.coordinates, coordinates);
    const sources = match(written.coordinates, coordinates).map((position, i) =>
      position < writes.size ? position : writes.size + old[i],
    );
    const values = written.values.concat(merged.values).take(sources);
    return pruned(operation, { ...merged, coordinates, values });
  }
}

annotate(SparseArray.prototype, { get: VARIADIC, set: VARIADIC });
