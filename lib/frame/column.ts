// The cells of one column. Nothing here knows of labels.
import { mapList } from '../core/engine-limits.js';
import { tallyHeap } from '../core/memory/heap.js';
import { type DType, MDArray } from '../index.js';
import type { CsvColumn } from '../io/csv/columns.js';

/** The type of a column: a dtype of `MDArray`, or `'date'`. */
export type ColumnDType = DType | 'date';

/** @internal Row positions, in which -1 stands for a missing cell. */
export type Positions = Int32Array | MDArray<'int32'>;

/** @internal In the milliseconds that dates are stored as. */
export const DAY = 86_400_000;

const NUMERIC = /^(u?int|float)/;
const BOXED = ['rational', 'object'];

// About what a column's objects take on the JavaScript heap, however short it is.
const COLUMN_BYTES = 1024;
const LEAST_READ_IN_PLACE = 2 ** 12;

/** What a missing cell holds in `values`. */
function fillerOf(dtype: ColumnDType): unknown {
  if (dtype === 'date' || dtype.startsWith('float')) return NaN;
  if (dtype === 'string') return -1;
  return dtype === 'object' ? null : 0;
}

/** @internal The elements of a contiguous vector, not copied where they are already exposed. */
export function entriesOf<D extends DType>(vector: MDArray<D>): MDArray<D>['data'] {
  const { data, offset, size } = vector as MDArray as MDArray<'int32'>;
  return data.subarray(offset, offset + size);
}

/** @internal The mask of the cells that both masks hold valid. */
export function validInBoth(a?: MDArray<'bool'>, b?: MDArray<'bool'>): MDArray<'bool'> | undefined {
  return a && b ? a.and(b) : (a ?? b);
}

/** @internal An immutable vector of cells, any of which may be missing. */
export class Column {
  /**
   * @param values A contiguous vector: float64 milliseconds for dates, and int32 codes for text.
   * A missing cell holds NaN in floats and dates, the code -1, null among objects, and else 0.
   * @param valid False where a cell is missing; undefined exactly if none is.
   * @param dictionary For text: the string of each code. They are distinct, in no order, and some
   * may be unused.
   */
  private constructor(
    readonly dtype: ColumnDType,
    readonly values: MDArray,
    readonly valid: MDArray<'bool'> | undefined,
    readonly dictionary?: readonly string[],
  ) {
    // Every operation on a wide frame comes through here.
    tallyHeap('DataFrame', COLUMN_BYTES);
  }

  /**
   * Takes over a contiguous vector of any dtype but `string`, and may write to it. Cells are
   * missing where `valid` is false, and where a float is NaN.
   */
  static of(values: MDArray, valid?: MDArray<'bool'>): Column {
    return Column.settle(values.dtype, values, valid);
  }

  /** Like `of`, for milliseconds since 1970. */
  static ofDates(milliseconds: MDArray<'float64'>, valid?: MDArray<'bool'>): Column {
    return Column.settle('date', milliseconds, valid);
  }

  /** Takes over codes into a list of distinct strings. The code -1 is a missing cell. */
  static ofCodes(codes: MDArray<'int32'>, dictionary: readonly string[]): Column {
    const valid = codes.size > 0 && codes.min() < 0 ? codes.ge(0) : undefined;
    return new Column('string', codes, valid, dictionary);
  }

  /** Takes over what the CSV reader gives. */
  static fromCsv({ type, values, valid, dictionary = [] }: CsvColumn): Column {
    if (type === 'text') return Column.ofCodes(values as MDArray<'int32'>, dictionary);
    if (type !== 'date') return Column.of(values, valid);
    return Column.ofDates((values as MDArray<'float64'>).mul(1000).rint());
  }

  /** A column with nothing but missing cells. */
  static missing(dtype: ColumnDType, length: number): Column {
    if (dtype === 'string') return Column.ofCodes(MDArray.initWith('int32', [length], -1), []);
    const values = MDArray.zeros(dtype === 'date' ? 'float64' : dtype, [length]);
    return Column.settle(dtype, values, MDArray.zeros('bool', [length]));
  }

  private static settle(dtype: ColumnDType, values: MDArray, given?: MDArray<'bool'>): Column {
    const filler = fillerOf(dtype);
    const hasGaps = given !== undefined && !given.all();
    if (hasGaps) values.assign(given.not(), filler as number);
    if (!Number.isNaN(filler)) return new Column(dtype, values, hasGaps ? given : undefined);
    const hasNaN = values.size > 0 && Number.isNaN(values.max());
    return new Column(dtype, values, hasNaN ? values.eq(values) : undefined);
  }

  get length(): number {
    return this.values.size;
  }

  /** Whether the cells are integers or floats. */
  get isNumeric(): boolean {
    return NUMERIC.test(this.dtype);
  }

  /** Whether the cells are JavaScript values, with no typed array under them. */
  get isBoxed(): boolean {
    return BOXED.includes(this.dtype);
  }

  /** How many cells are not missing. */
  count(): number {
    return this.valid ? this.valid.countNonzero() : this.length;
  }

  /** The cell at a position that exists; null if it is missing. */
  get(position: number): unknown {
    if (this.valid?.get(position) === false) return null;
    return this.decode(this.values.get(position));
  }

  /** The cells, with null for the missing ones. */
  toArray(): unknown[] {
    const flags = this.valid && entriesOf(this.valid);
    if (this.dictionary ?? (this.dtype === 'date' || (flags && this.isNumeric))) {
      const entries = entriesOf(this.values as MDArray<'float64'>);
      return mapList('toArray', entries, (value, row) =>
        flags?.[row] === 0 ? null : this.decode(value),
      );
    }
    const cells: unknown[] = this.values.toFlatArray();
    if (flags) {
      for (let row = 0; row < cells.length; row++) if (flags[row] === 0) cells[row] = null;
    }
    return cells;
  }

  /** Like {@link toArray}, but only to be read: a long run of plain numbers stays off the heap. */
  cells(): ArrayLike<unknown> {
    const isPlain = this.isNumeric && !this.valid && this.length >= LEAST_READ_IN_PLACE;
    return isPlain ? entriesOf(this.values as MDArray<'float64'>) : this.toArray();
  }

  /** The `values` of the cells that are not missing. It may be `values` itself. */
  present(): MDArray {
    return this.valid ? this.values.select(this.valid) : this.values;
  }

  /** The cells at `positions`, of the same dtype. -1 gives a missing cell. */
  take(positions: Positions): Column {
    const indices = ArrayBuffer.isView(positions) ? MDArray.wrap(positions) : positions;
    if (this.length === 0) return Column.missing(this.dtype, indices.size);
    const values = this.values.take(indices, 0);
    const found = indices.size > 0 && indices.min() < 0 ? indices.ge(0) : undefined;
    if (!found && !this.valid) return new Column(this.dtype, values, undefined, this.dictionary);
    if (this.dictionary) {
      if (found) values.assign(found.not(), -1);
      return Column.ofCodes(values as MDArray<'int32'>, this.dictionary);
    }
    // NaN marks its own cells.
    const carried = Number.isNaN(fillerOf(this.dtype)) ? undefined : this.valid?.take(indices, 0);
    return Column.settle(this.dtype, values, validInBoth(found, carried));
  }

  private decode(value: unknown): unknown {
    if (this.dictionary) return this.dictionary[value as number];
    return this.dtype === 'date' ? new Date(value as number) : value;
  }
}
