// Frames to and from lists of objects.
import { types } from 'node:util';
import { checkOptions } from '../core/arguments.js';
import { describe } from '../core/describe.js';
import {
  blankList,
  listOf,
  mapList,
  MEMBER_BYTES,
  objectFrom,
  requireKey,
  watchHeap,
} from '../core/engine-limits.js';
import { ArgumentError } from '../core/errors.js';
import { requireHeap } from '../core/memory/heap.js';
import { MDArray } from '../index.js';
import { type AnyRow, DataFrame, type FrameOptions } from './data-frame/data-frame.js';
import { Labels, labelText } from './labels.js';
import { labelsFrom } from './multi-index.js';
import { labelled, Series } from './series/series.js';

/** A record as a frame gives it back: with null for what was undefined. */
export type RowOfRecord<Fields> = {
  [Name in keyof Fields]-?: undefined extends Fields[Name]
    ? NonNullable<Fields[Name]> | null
    : Fields[Name];
};

/** Whether an object is a collection whose cells are not its fields. */
function hidesCells(record: object): boolean {
  const isOurs = record instanceof Series || record instanceof MDArray;
  return isOurs || (Symbol.iterator in record && (types.isMap(record) || types.isSet(record)));
}

/** The cells of each field, in the order of first appearance. */
function fieldsOf(operation: string, records: readonly unknown[]): Map<string, unknown[]> {
  const fields = new Map<string, unknown[]>();
  for (const [row, record] of records.entries()) {
    if (typeof record !== 'object' || record === null || hidesCells(record)) {
      throw ArgumentError.of(operation, `an object at position ${row}`, describe(record));
    }
    for (const name of Object.keys(record)) {
      let cells = fields.get(name);
      if (!cells) {
        requireKey(operation, fields.size, 'distinct fields');
        fields.set(name, (cells = blankList<unknown>(operation, records.length)));
      }
      cells[row] = watchHeap(operation, (record as AnyRow)[name]);
    }
  }
  return fields;
}

/** @internal Gives a function that makes the record of a row. */
export function recordMaker(operation: string, frame: DataFrame<unknown>): (row: number) => AnyRow {
  const names = mapList(operation, frame.columns, labelText);
  // A copy of this has every name as its own, so that assigning to `__proto__` is harmless.
  const blank: AnyRow = objectFrom(
    operation,
    mapList(operation, names, (name) => [name, null] as const),
  );
  if (Object.keys(blank).length < names.length) {
    throw ArgumentError.of(operation, 'columns with distinct names', describe(names));
  }
  const columns = frame.data.map((column) => column.cells());
  return (row) => {
    requireHeap(operation, MEMBER_BYTES * names.length);
    const record = { ...blank };
    for (let i = 0; i < names.length; i++) record[names[i]] = columns[i][row];
    return record;
  };
}

export const recordReading = {
  /**
   * Copies a list of objects, one for each row. A field that a record lacks is a missing cell.
   *
   * @example
   * DataFrame.fromRecords([{ x: 1, y: 2 }, { x: 3 }]).col('y'); // => [2, null]
   * @throws ArgumentError for anything but objects; ShapeError if `index` has another length.
   */
  fromRecords<Fields extends object>(
    records: readonly Fields[],
    options?: FrameOptions,
  ): DataFrame<RowOfRecord<Fields>> {
    const operation = 'fromRecords';
    const { index, order } = checkOptions(operation, options, ['index', 'order']);
    if (!Array.isArray(records)) {
      throw ArgumentError.of(operation, 'a list of objects', describe(records));
    }
    const fields = fieldsOf(operation, records);
    const names = labelsFrom(operation, order ?? [...fields.keys()]);
    const rows = index === undefined ? Labels.range(records.length) : labelsFrom(operation, index);
    const data = names.toArray().map((name) => {
      const cells = fields.get(labelText(name)) ?? blankList(operation, records.length);
      return labelled(operation, cells, rows)[0];
    });
    return DataFrame.of(data, names, rows);
  },
};

export const recordWriting = {
  /**
   * A new object for each row, without its label. Missing cells are null, and the levels of a
   * column's label are joined by commas.
   * @throws ArgumentError if two columns have one name; MemoryError if the heap is too small.
   */
  toRecords<Row>(this: DataFrame<Row>): Row[] {
    const recordAt = recordMaker('toRecords', this);
    return listOf('toRecords', this.rowLabels.length, (row) => recordAt(row) as Row);
  },
};
