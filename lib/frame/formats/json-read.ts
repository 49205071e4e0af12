// A frame from a JSON value, in each of pandas' orients.
import { describe } from '../../core/describe.js';
import {
  listOf,
  mapEach,
  mapList,
  numberList,
  objectFrom,
  pushItem,
  requireKey,
} from '../../core/engine-limits.js';
import { requireHeap } from '../../core/memory/heap.js';
import type { Column } from '../column.js';
import { DataFrame } from '../data-frame/data-frame.js';
import { columnFrom } from '../intake.js';
import { Labels } from '../labels.js';
import { flatten, INDEX, type Paths, placeholdersOf } from './json-paths.js';
import { type Fields, isFields, keysOf } from './json-value.js';
import type { JsonOrient } from './json-write.js';

/** @internal */
export interface Reading {
  operation: string;
  orient: JsonOrient;
  paths?: Paths;
  dates: boolean;
  error(place: string, expected: string, got: string): Error;
  /** Counts the bytes of cells that the text may only imply. */
  expand?(bytes: number, place: string): void;
}

const TIMESTAMP = /^(?:\d{4}|[-+]\d{6})-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d{3})?Z?$/;
const BYTES_PER_CELL = 8;

/** An invalid date unless `cell` is a timestamp in UTC. pandas writes them without the Z. */
function dateOf(cell: unknown): Date {
  if (typeof cell !== 'string' || !TIMESTAMP.test(cell)) return new Date(NaN);
  const date = new Date(cell.replace(/Z?$/, 'Z'));
  // JavaScript takes 30 February for a day in March.
  return date.getUTCDate() === Number(cell.split('T')[0].slice(-2)) ? date : new Date(NaN);
}

function columnOf({ operation, dates }: Reading, cells: readonly unknown[]): Column {
  const isAbsent = (cell: unknown) => cell === null || cell === undefined;
  const all = (test: (cell: unknown) => boolean) => cells.every((c) => isAbsent(c) || test(c));
  if (dates && !cells.every(isAbsent) && all((cell) => !Number.isNaN(+dateOf(cell)))) {
    return columnFrom(operation, mapList(operation, cells, dateOf), 'date');
  }
  const isInteger = (cell: unknown) => typeof cell === 'bigint' || Number.isSafeInteger(cell);
  if (cells.some((cell) => typeof cell === 'bigint') && all(isInteger)) {
    const exact = mapList(operation, cells, (cell) =>
      typeof cell === 'number' ? BigInt(cell) : cell,
    );
    return columnFrom(operation, exact);
  }
  // Plain objects stay so, even those that resemble a complex number.
  return columnFrom(operation, cells, cells.some(isFields) ? 'object' : undefined);
}

/** Keys are text, so labels that were integers are known by their spelling. */
function labelsOfKeys(reading: Reading, keys: readonly (string | undefined)[]): Labels {
  if (keys.every((key, row) => key === String(row))) return Labels.range(keys.length);
  const areIntegers = keys.every((key) => /^(?:0|-?[1-9]\d{0,14})$/.test(key ?? ''));
  return Labels.of([
    columnOf(reading, areIntegers ? mapList(reading.operation, keys, Number) : keys),
  ]);
}

function misfit(reading: Reading, place: string, expected: string, value: unknown): Error {
  const wanted = `${expected} for the orient '${reading.orient}'`;
  return reading.error(place, wanted, `${describe(value)}; see the option orient`);
}

function listAt(reading: Reading, place: string, value: unknown, length?: number): unknown[] {
  if (Array.isArray(value) && value.length === (length ?? value.length)) return value as unknown[];
  throw misfit(reading, place, length === undefined ? 'a list' : `a list of ${length}`, value);
}

function fieldsAt(reading: Reading, place: string, value: unknown): Fields {
  if (isFields(value)) return value;
  throw misfit(reading, place, 'an object', value);
}

/** For each key of any of the objects, its value in all of them. */
function gather(reading: Reading, objects: readonly Fields[]): Map<string, unknown[]> {
  const gathered = new Map<string, unknown[]>();
  const keys = new Set<string>();
  for (const fields of objects) {
    for (const key of keysOf(reading.operation, fields)) {
      if (!keys.has(key)) requireKey(reading.operation, keys.size, 'distinct keys');
      keys.add(key);
    }
  }
  const bytes = BYTES_PER_CELL * keys.size * objects.length;
  reading.expand?.(bytes, '$');
  requireHeap(reading.operation, bytes);
  for (const key of keys) {
    requireKey(reading.operation, gathered.size, 'distinct keys');
    gathered.set(
      key,
      mapList(reading.operation, objects, (fields) =>
        Object.hasOwn(fields, key) ? fields[key] : null,
      ),
    );
  }
  return gathered;
}

function fromRecords(reading: Reading, records: Fields[], keys?: string[]): DataFrame {
  const { paths } = reading;
  let flat = records;
  let labels: (string | undefined)[] | undefined = keys;
  if (paths) {
    flat = [];
    labels = (keys ?? placeholdersOf(paths).has(INDEX)) ? [] : undefined;
    for (const [i, record] of records.entries()) {
      for (const row of flatten(reading.operation, paths, record)) {
        pushItem(reading.operation, flat, row.flat);
        if (labels) pushItem(reading.operation, labels, keys?.[i] ?? row.label);
      }
    }
  }
  const columns = gather(reading, flat);
  return DataFrame.of(
    [...columns.values()].map((cells) => columnOf(reading, cells)),
    Labels.ofKeys([...columns.keys()]),
    labels ? labelsOfKeys(reading, labels) : Labels.range(flat.length),
  );
}

function fromColumns(reading: Reading, document: Fields): DataFrame {
  const names = keysOf(reading.operation, document);
  const columns = mapList(reading.operation, names, (name) => {
    const cells = document[name];
    return fieldsAt(
      reading,
      `$.${name}`,
      Array.isArray(cells) ? objectFrom(reading.operation, cells.entries()) : cells,
    );
  });
  const rows = gather(reading, columns);
  const cellsAt = (column: number) =>
    mapEach(reading.operation, rows.values(), (row) => row[column]);
  const data = names.map((_, column) => columnOf(reading, cellsAt(column)));
  return DataFrame.of(
    data,
    Labels.ofKeys(names),
    labelsOfKeys(reading, mapEach(reading.operation, rows.keys(), String)),
  );
}

/** The columns of a list of rows, which are as long as `width` or else as the first. */
function transposed(reading: Reading, place: string, rows: unknown[], width?: number): Column[] {
  const length = width ?? listAt(reading, `${place}[0]`, rows.length > 0 ? rows[0] : []).length;
  const lists = mapList(reading.operation, rows, (row, i) =>
    listAt(reading, `${place}[${i}]`, row, length),
  );
  return listOf(reading.operation, length, (column) =>
    columnOf(
      reading,
      mapList(reading.operation, lists, (row) => row[column]),
    ),
  );
}

function labelsOfList(reading: Reading, place: string, list: unknown[]): Labels {
  if (list.findIndex((label, position) => label !== position) < 0) return Labels.range(list.length);
  const isTuple = Array.isArray(list[0]) && list[0].length > 0;
  return Labels.of(isTuple ? transposed(reading, place, list) : [columnOf(reading, list)]);
}

function fromSplit(reading: Reading, { columns, index, data }: Fields): DataFrame {
  const names = listAt(reading, '$.columns', columns);
  const rows = listAt(reading, '$.data', data);
  const labels = listAt(
    reading,
    '$.index',
    index ?? numberList(reading.operation, rows.length, (row) => row),
    rows.length,
  );
  return DataFrame.of(
    transposed(reading, '$.data', rows, names.length),
    labelsOfList(reading, '$.columns', names),
    labelsOfList(reading, '$.index', labels),
  );
}

/** @internal */
export function frameFromJson(reading: Reading, value: unknown): DataFrame {
  const { orient, paths } = reading;
  if (orient === 'records') {
    // With placeholders, one object can hold every row.
    const list = paths && isFields(value) ? [value] : listAt(reading, '$', value);
    return fromRecords(
      reading,
      mapList(reading.operation, list, (record, i) => fieldsAt(reading, `$[${i}]`, record)),
    );
  }
  if (orient === 'values') {
    const rows = listAt(reading, '$', value);
    const data = transposed(reading, '$', rows);
    return DataFrame.of(data, Labels.range(data.length), Labels.range(rows.length));
  }
  const document = fieldsAt(reading, '$', value);
  if (orient === 'split') return fromSplit(reading, document);
  if (orient === 'columns') return fromColumns(reading, document);
  const keys = keysOf(reading.operation, document);
  return fromRecords(
    reading,
    mapList(reading.operation, keys, (key) => fieldsAt(reading, `$.${key}`, document[key])),
    keys,
  );
}
