// The codes of a column of any type.
import { types } from 'node:util';
import { pushItem, requireList, SORTING_BYTES } from '../../core/engine-limits.js';
import { DTypeError, MDArray } from '../../index.js';
import { type Column, entriesOf } from '../column.js';
import type { Codes } from './codes.js';
import { factorize, type Validity } from './factorize.js';

export const validityOf = ({ valid }: Column): Validity => valid && entriesOf(valid);

/** Only the dictionary is sorted. */
function ofText(operation: string, { values }: Column, dictionary: readonly string[]): Codes {
  const size = dictionary.length;
  requireList(operation, size, SORTING_BYTES);
  const order = dictionary.map((_, code) => code);
  order.sort((a, b) => (dictionary[a] < dictionary[b] ? -1 : 1));
  // `take` reads the code of a missing cell, -1, as the last place.
  const ranks = new Int32Array(size + 1).fill(size);
  order.forEach((code, rank) => (ranks[code] = rank));
  return { codes: entriesOf(MDArray.wrap(ranks).take(values)), size };
}

/** Cells of mixed types go by these kinds first: numbers, then dates, then text. */
const KINDS = 3;
const kindOf = (cell: unknown) => (typeof cell === 'string' ? 2 : Number(types.isDate(cell)));

function ofCells(operation: string, column: Column): Codes {
  const cells = column.toArray();
  const rowsByKind = Array.from({ length: KINDS }, (): number[] => []);
  cells.forEach((cell, row) => {
    if (cell !== null) pushItem(operation, rowsByKind[kindOf(cell)], row);
  });
  const codes = new Int32Array(cells.length).fill(-1);
  let size = 0;
  for (const rows of rowsByKind.filter(({ length }) => length > 0)) {
    const present = column.values.take(Int32Array.from(rows));
    try {
      const distinct = present.unique();
      entriesOf(distinct.searchSorted(present)).forEach(
        (rank, i) => (codes[rows[i]] = size + rank),
      );
      size += distinct.size;
    } catch (error) {
      if (!(error instanceof DTypeError)) throw error;
      throw DTypeError.of(operation, 'numbers, dates or text as keys', 'values that have no order');
    }
  }
  return { codes: codes.map((code) => (code < 0 ? size : code)), size };
}

/** @throws DTypeError for cells that have no order. */
export function codesOf(operation: string, column: Column): Codes {
  if (column.dictionary) return ofText(operation, column, column.dictionary);
  if (column.isBoxed || column.dtype.startsWith('complex')) return ofCells(operation, column);
  return factorize(column.values, validityOf(column));
}
