// The first rows of a table, from which its layout is judged.
import { native } from '../../core/contract/calls.js';
import { SampleFields as Field } from '../../core/contract/constants.js';
import { pushItem } from '../../core/engine-limits.js';
import { VALUE } from './kinds.js';
import type { CsvText } from './text.js';

const SAMPLE_ROWS = 64;

export interface Cell {
  start: number;
  end: number;
  kinds: number;
}

export interface Row {
  start: number;
  cells: Cell[];
}

export const hasValues = ({ cells }: Row): boolean => cells.some(({ kinds }) => kinds & VALUE);

/** The first rows that are not empty: as many as fit in `maxHeaderBytes`, and at least one. */
export function sample(text: CsvText, start: number, delimiter: string, width = 0): Row[] {
  const { operation, source } = text;
  const end = Math.min(text.bytes.length, start + source.limits.maxHeaderBytes);
  const table = text.tableOf({ start, end, delimiter, width, keepsEmptyRows: false });
  for (let room = 2 ** 10; ; room *= 4) {
    const out = text.scratch('float64', Field.length * room);
    const count = native.sampleCsv(operation, { table, rows: SAMPLE_ROWS, cells: out });
    const fields = out.storage.entries(operation) as Float64Array;
    const rows: Row[] = [];
    for (let i = 0; i < Field.length * count; i += Field.length) {
      if (rows.at(-1)?.start !== start + fields[i + Field.rowStart])
        rows.push({ start: start + fields[i + Field.rowStart], cells: [] });
      const cell = {
        start: start + fields[i + Field.start],
        end: start + fields[i + Field.end],
        kinds: fields[i + Field.kinds],
      };
      pushItem(operation, rows[rows.length - 1].cells, cell);
    }
    if (count === room && (rows.length < 4 || room < 2 ** 14)) continue;
    const isCut = end < text.bytes.length && rows.length < SAMPLE_ROWS;
    if (count === room || isCut) rows.pop();
    if (isCut && rows.length === 0) throw source.pastLimit('maxHeaderBytes', `byte ${start}`);
    return rows;
  }
}

/** The commonest count of cells. The rows of values at the end decide, as a title may be long. */
export function usualWidth(rows: Row[]): number {
  const body = rows.slice(rows.findLastIndex((row) => !hasValues(row)) + 1);
  const widths = (body.length > 1 ? body : rows).map(({ cells }) => cells.length);
  const votes = (width: number) => widths.filter((other) => other === width).length;
  return widths.toSorted((a, b) => votes(b) - votes(a) || b - a).at(0) ?? 0;
}
