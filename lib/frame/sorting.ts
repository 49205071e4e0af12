// Sorts the rows of frames and series.
import { checkFlag, checkFunction, checkOptions } from '../core/arguments.js';
import { describe } from '../core/describe.js';
import { mapList } from '../core/engine-limits.js';
import { ArgumentError } from '../core/errors.js';
import { MDArray } from '../index.js';
import { type Codes, keepingMissing, reversed } from './codes/codes.js';
import { codesOf } from './codes/column-codes.js';
import { byOffset, pack } from './codes/factorize.js';
import type { Column } from './column.js';
import type { AnyRow, DataFrame } from './data-frame/data-frame.js';
import { columnFrom } from './intake.js';
import { keyColumns, type KeyNames } from './key-columns.js';
import { labelText } from './labels.js';
import type { Series } from './series/series.js';

/**
 * Gives what to sort a cell by. It is not called for missing cells. Declared as a method, so that it
 * may name the type of a cell that the frame's own type leaves unknown.
 */
export type SortKey<Cell> = { key(cell: NonNullable<Cell>): unknown }['key'];

/** The options of a frame's `sort`. */
export interface FrameSortOptions<Row = AnyRow> {
  /** One direction for all keys, or one for each. True by default. */
  ascending?: boolean | readonly boolean[];
  /** For a column's name, a function that gives the key of one cell. A comparator is refused. */
  by?: { readonly [Name in keyof Row]?: SortKey<Row[Name]> };
}

/** The options of a Series' `sort`. */
export interface SeriesSortOptions<T = unknown> {
  /** Whether the least value comes first. It is true by default. */
  ascending?: boolean;
  /** A function that gives the key by which one value is sorted. A comparator is refused. */
  by?: SortKey<T>;
}

const MAX_CODES = 2 ** 31 - 1;

/** What sorts ascending as the column should, with its missing cells last. */
function sortable(column: Column, isAscending: boolean): Codes | MDArray {
  const { values, valid } = column;
  if (values.dtype.startsWith('float')) return isAscending ? values : values.neg();
  const isWhole = column.isNumeric && !valid && column.length > 0;
  const codes = isWhole ? byOffset(values) : codesOf('sort', column);
  // The complement reverses the order of integers, and cannot overflow as negation can.
  if (!codes) return isAscending ? values : values.not();
  const directed = isAscending ? codes : reversed(codes);
  return valid ? keepingMissing(directed) : directed;
}

/** Neighbouring keys share one pass where their codes fit. Stable passes run from the last key. */
function sortingOrder(keys: readonly (Codes | MDArray)[]): MDArray<'int32'> {
  const passes: (Codes | MDArray)[] = [];
  for (const key of keys) {
    const last = passes.at(-1);
    const fits = last && 'codes' in last && 'codes' in key && last.size * key.size <= MAX_CODES;
    if (fits) passes[passes.length - 1] = pack(last, key);
    else passes.push(key);
  }
  const [first, ...rest] = passes
    .map((pass): MDArray => ('codes' in pass ? MDArray.wrap(pass.codes) : pass))
    .reverse();
  return rest.reduce<MDArray<'int32'>>(
    (order, values) => order.take(values.take(order).argsort()),
    first.argsort(),
  );
}

function keyed(column: Column, key: unknown): Column {
  if (key === undefined) return column;
  checkFunction('sort', key);
  // The second parameter of parseInt is only its radix.
  if ((key as SortKey<unknown>).length > 1 && key !== parseInt) {
    const expected = 'by to give the key of one cell, such as (cell) => cell.length';
    throw ArgumentError.of('sort', expected, 'a function of two, as a comparator is');
  }
  const keyOf = (cell: unknown) => (cell === null ? null : (key as SortKey<unknown>)(cell!));
  return columnFrom('sort', mapList('sort', column.cells(), keyOf));
}

function directionsOf(ascending: unknown, count: number): boolean[] {
  const list: unknown[] = Array.isArray(ascending) ? ascending : new Array(count).fill(ascending);
  if (list.length !== count) {
    throw ArgumentError.of('sort', `a direction for each of ${count} keys`, describe(ascending));
  }
  return Array.from(list, (flag) => checkFlag('sort', 'ascending', flag, true));
}

export const frameSorting = {
  /**
   * A copy with the rows in the order of one or more columns. It is stable, the rows keep their
   * labels, and missing cells come last in either direction. Text goes by UTF-16 code units.
   *
   * @example
   * const people = new DataFrame({ town: ['oslo', 'Lima', 'Oslo'], age: [7, 45, 31] });
   * const sorted = people.sort(['town', 'age'], {
   *   ascending: [true, false],
   *   by: { town: (town) => town.toLowerCase() },
   * });
   * sorted.col('age'); // => [45, 31, 7]
   * @throws IndexError for an unknown name; DTypeError for cells with no order; ArgumentError.
   */
  sort<Row>(
    this: DataFrame<Row>,
    names: KeyNames,
    options?: FrameSortOptions<Row>,
  ): DataFrame<Row> {
    const { ascending, by } = checkOptions('sort', options, ['ascending', 'by']);
    const keys = keyColumns('sort', this, names);
    const directions = directionsOf(ascending, keys.length);
    const texts = keys.map(({ name }) => labelText(name));
    const functions = new Map(Object.entries(checkOptions('sort', by as AnyRow, texts)));
    const sortables = keys.map(({ column }, i) =>
      sortable(keyed(column, functions.get(texts[i])), directions[i]),
    );
    return this.takeRows(sortingOrder(sortables));
  },
};

export const seriesSorting = {
  /**
   * A copy in the order of the values. It is stable, the values keep their labels, and missing ones
   * come last in either direction.
   *
   * @example
   * new Series(['ccc', null, 'a']).sort({ by: (text) => text.length }); // => ['a', 'ccc', null]
   * @throws DTypeError for values with no order; ArgumentError.
   */
  sort<T>(this: Series<T>, options?: SeriesSortOptions<T>): Series<T> {
    const { ascending, by } = checkOptions('sort', options, ['ascending', 'by']);
    const isAscending = checkFlag('sort', 'ascending', ascending, true);
    return this.takeRows(sortingOrder([sortable(keyed(this.column, by), isAscending)]));
  },
};
