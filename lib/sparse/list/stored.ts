// The stored entries of a SparseArray one by one, and as text.
import { fromValues } from '../../array/intake.js';
import { precisionOf, type PrintOptions } from '../../array/printing.js';
import { checkFunction, checkOptions } from '../../core/arguments.js';
import { describeShape } from '../../core/describe.js';
import {
  checkDType,
  type DType,
  type DTypeOf,
  type ElementOf,
  type InputOf,
} from '../../core/dtype.js';
import { mapEach } from '../../core/engine-limits.js';
import { ArgumentError } from '../../core/errors.js';
import { formatElement } from '../../core/format-element.js';
import { checkValueType, type SparseDTypeName } from '../dtypes.js';
import { entryLines } from '../entry-lines.js';
import { type NestedObject, nestedObject } from '../nested-object.js';
import { indexAt } from './coordinates.js';
import { castEntries, type Entries, pruned } from './entries.js';
import { type SparseArray, sparseArrayOf } from './sparse-array.js';

export type Mapper<D extends DType, Result> = (value: ElementOf<D>, index: number[]) => Result;

function* walk(operation: string, entries: Entries): Generator<[number[], unknown]> {
  const { coordinates, values } = entries;
  for (let i = 0; i < coordinates.count; i++) {
    yield [indexAt(coordinates, i), values.storage.read(operation, i)];
  }
}

function mapped(
  array: SparseArray,
  transform: Mapper<DType, unknown>,
  options?: { dtype: SparseDTypeName },
): SparseArray {
  const operation = 'mapStored';
  checkFunction(operation, transform);
  const { dtype = array.dtype } = checkOptions(operation, options, ['dtype']);
  const type = checkValueType(operation, checkDType(operation, dtype));
  const entries = array.contents(operation);
  const results = mapEach(operation, walk(operation, entries), ([index, value]) =>
    transform(value, index),
  );
  const values = fromValues(operation, results, type, entries.values.layout);
  const { fill } = castEntries(operation, { ...entries, values: entries.values.take([]) }, type);
  return sparseArrayOf(pruned(operation, { ...entries, values, fill }));
}

/**
 * A new array of what `transform` returns for each stored entry, in the same dtype unless one is
 * given. The default value stays.
 * @throws DTypeError for a result that the dtype cannot hold; ArgumentError without a function.
 */
function mapStored<D extends DType>(
  this: SparseArray<D>,
  transform: Mapper<D, InputOf<D>>,
): SparseArray<D>;
function mapStored<D extends DType, Name extends SparseDTypeName>(
  this: SparseArray<D>,
  transform: Mapper<D, InputOf<DTypeOf<Name>>>,
  options: { dtype: Name },
): SparseArray<DTypeOf<Name>>;
function mapStored(
  this: SparseArray,
  transform: Mapper<DType, unknown>,
  options?: { dtype: SparseDTypeName },
): SparseArray {
  return mapped(this, transform, options);
}

function headerOf({ dtype, shape }: SparseArray): string {
  return `SparseArray<${dtype}> ${describeShape(shape)}`;
}

function format(operation: string, array: SparseArray, options?: PrintOptions): string {
  const precision = precisionOf(operation, options);
  const { coordinates, values, fill } = array.contents(operation);
  const { count } = coordinates;
  const text = (value: unknown): string => formatElement(values.type, value, precision);
  const lines = entryLines(count, (i) => ({
    index: indexAt(coordinates, i),
    text: text(values.get(i)),
  }));
  return [`${headerOf(array)}, ${count} stored, default ${text(fill)}`, ...lines].join('\n');
}

export const stored = {
  /** Yields a new `[index, value]` for each entry that is stored now, in row-major order. */
  storedEntries<D extends DType>(this: SparseArray<D>): IterableIterator<[number[], ElementOf<D>]> {
    const entries = walk('storedEntries', this.contents('storedEntries'));
    return entries as IterableIterator<[number[], ElementOf<D>]>;
  },

  mapStored,

  /**
   * A copy of the stored entries as plain objects, nested by index: `{0: {2: 1.5}}`.
   * @throws ShapeError with no axes; MemoryError.
   */
  toObject<D extends DType>(this: SparseArray<D>): NestedObject<ElementOf<D>> {
    return nestedObject(this.ndim, this.nnz, walk('toObject', this.contents('toObject')));
  },

  /**
   * The shape, the default value and a line for each entry; of more than 20, the ends.
   * @throws ArgumentError for a precision outside 0 to 100.
   */
  toString(this: SparseArray, options?: PrintOptions): string {
    return format('toString', this, options);
  },

  /** Writes {@link toString} to the console. @throws ArgumentError for a bad precision */
  print(this: SparseArray, options?: PrintOptions): void {
    console.log(format('print', this, options));
  },
};

export const inspection: object = {
  [Symbol.for('nodejs.util.inspect.custom')](this: SparseArray, depth: number): string {
    try {
      return depth < 0 ? headerOf(this) : format('inspect', this);
    } catch (error) {
      if (error instanceof ArgumentError) return `${headerOf(this)} (disposed)`;
      throw error;
    }
  },
};
