// Columns from what users pass.
import { types } from 'node:util';
import { hasSparseStorage, refuseSparse } from '../array/intake.js';
import { describe, describeShape } from '../core/describe.js';
import type { Entries } from '../core/elements.js';
import { blankList, mapEach, unboxed, watchHeap } from '../core/engine-limits.js';
import { ArgumentError, DTypeError, ShapeError } from '../core/errors.js';
import { type DType, type DTypeName, MDArray, MDMatrix } from '../index.js';
import { Expression } from '../lazy/expression.js';
import { Column, type ColumnDType } from './column.js';
import { Dictionary } from './dictionary.js';

/** @internal Whether a value stands for a missing cell. */
export function isMissing(value: unknown): boolean {
  if (typeof value !== 'object') return value === undefined || Number.isNaN(value);
  return value === null || (types.isDate(value) && Number.isNaN(value.getTime()));
}

/** @internal Whether a value is one cell, and not a list or an array of them in any form. */
export function isScalar(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return true;
  const isArray = value instanceof MDMatrix || value instanceof Expression;
  return !(Symbol.iterator in value || isArray || hasSparseStorage(value));
}

function dtypeOfCell(cell: unknown): ColumnDType {
  if (typeof cell === 'number') return Object.is(cell | 0, cell) ? 'int32' : 'float64';
  if (typeof cell === 'string') return 'string';
  return types.isDate(cell) ? 'date' : MDArray.guessDtype(cell);
}

/** @internal The dtype that holds the cells of both. Only numbers mix; the rest become objects. */
export function commonDType(a: ColumnDType, b: ColumnDType): ColumnDType {
  if (a === b) return a;
  const isNumber = (dtype: ColumnDType): dtype is DType => /int|float|complex|rational/.test(dtype);
  return isNumber(a) && isNumber(b) ? MDArray.upcast(a, b) : 'object';
}

function inferDType(cells: readonly unknown[]): ColumnDType {
  let dtype: ColumnDType | undefined;
  let hasBigInt = false;
  for (const cell of cells) {
    if (isMissing(cell) || (dtype === 'float64' && typeof cell === 'number')) continue;
    hasBigInt ||= typeof cell === 'bigint';
    const own = dtypeOfCell(cell);
    if (own !== dtype) dtype = commonDType(dtype ?? own, own);
  }
  if (dtype !== 'float64' || !hasBigInt) return dtype ?? 'float64';
  // A double would round these, and with them identifiers and keys.
  if (cells.every((cell) => typeof cell !== 'bigint' || Number.isSafeInteger(Number(cell))))
    return dtype;
  const isUnsigned = (cell: unknown) =>
    typeof cell === 'bigint' && BigInt.asUintN(64, cell) === cell;
  return cells.every((cell) => isMissing(cell) || isUnsigned(cell)) ? 'uint64' : 'object';
}

function encodeText(operation: string, cells: readonly unknown[]): Column {
  const codes = new Int32Array(cells.length);
  const dictionary = new Dictionary(operation);
  for (let row = 0; row < cells.length; row++) {
    const cell = cells[row];
    if (typeof cell === 'string') {
      codes[row] = dictionary.codeOf(cell);
    } else if (isMissing(cell)) {
      codes[row] = -1;
    } else {
      throw DTypeError.of(operation, `a string at position ${row}`, describe(cell));
    }
  }
  return Column.ofCodes(MDArray.wrap(codes), dictionary.texts());
}

function encodeDates(operation: string, cells: readonly unknown[]): Column {
  const milliseconds = new Float64Array(cells.length).map((_, row) => {
    const cell = cells[row];
    if (types.isDate(cell)) return cell.getTime();
    if (isMissing(cell)) return NaN;
    throw DTypeError.of(operation, `a Date at position ${row}`, describe(cell));
  });
  return Column.ofDates(MDArray.wrap(milliseconds));
}

function areNumbersOf(dtype: ColumnDType, cells: readonly unknown[]): boolean {
  const fits = (cell: unknown) =>
    typeof cell === 'number' && (dtype === 'float64' || (cell | 0) === cell);
  return (
    (dtype === 'float64' || dtype === 'int32') &&
    cells.every((cell) => fits(cell) || isMissing(cell))
  );
}

function fromCells(operation: string, cells: readonly unknown[], dtype: ColumnDType): Column {
  if (dtype === 'string') return encodeText(operation, cells);
  if (dtype === 'date') return encodeDates(operation, cells);
  const shape = [cells.length];
  const flags = new Uint8Array(cells.length);
  // Plain numbers need no second list on the heap.
  const filled: Entries = areNumbersOf(dtype, cells)
    ? new Float64Array(cells.length)
    : blankList(operation, cells.length);
  const items = unboxed(cells);
  for (let row = 0; row < cells.length; row++) {
    const isPresent = !isMissing(items[row]);
    flags[row] = isPresent ? 1 : 0;
    filled[row] = watchHeap(operation, isPresent ? items[row] : 0);
  }
  return Column.of(MDArray.build(dtype, shape, filled as number[]), MDArray.wrap(flags).ne(0));
}

function fromArray(operation: string, array: MDArray, dtype: ColumnDType = array.dtype): Column {
  if (array.ndim !== 1) throw ShapeError.of(operation, 'one dimension', describeShape(array.shape));
  if (dtype === array.dtype && dtype !== 'string' && dtype !== 'object') {
    return Column.of(array.copy());
  }
  return fromCells(operation, array.toFlatArray(), dtype);
}

/** @internal Resolves the other names of dtypes. */
export function checkColumnDType(operation: string, name: unknown): ColumnDType | undefined {
  if (name === undefined || name === 'date') return name;
  try {
    return MDArray.upcast(name as DTypeName, name as DTypeName);
  } catch {
    throw DTypeError.of(operation, 'a dtype of MDArray, or "date"', describe(name));
  }
}

/**
 * @internal Copies a plain array, a typed array, a vector, a lazy expression or any iterable.
 * Without `dtype`, plain values choose a type together: whole numbers that fit are int32.
 */
export function columnFrom(operation: string, values: unknown, dtype?: ColumnDType): Column {
  if (values instanceof MDArray) return fromArray(operation, values, dtype);
  if (values instanceof MDMatrix) return fromArray(operation, values.mdarray, dtype);
  if (values instanceof Expression) return fromArray(operation, values.eval() as MDArray, dtype);
  refuseSparse(operation, values);
  if (types.isTypedArray(values)) {
    return fromArray(operation, MDArray.wrap(values as Float64Array), dtype);
  }
  if (isScalar(values)) {
    throw ArgumentError.of(operation, 'an array of values', describe(values));
  }
  const cells: unknown[] = Array.isArray(values)
    ? values
    : mapEach(operation, values as Iterable<unknown>, (cell) => cell);
  return fromCells(operation, cells, dtype ?? inferDType(cells));
}
