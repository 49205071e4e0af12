// The lines of entries, which native code parses and formats.
import { allocate, viewOf } from '../../core/create.js';
import { asArray } from '../../array/intake.js';
import type { MDArray } from '../../core/mdarray.js';
import { type MatrixEntries, native } from '../../core/contract/calls.js';
import { LONGEST_ENTRY, ParsedEntries } from '../../core/contract/constants.js';
import { TYPES } from '../../core/dtype.js';
import { Layout } from '../../core/layout.js';
import type { MatrixShape } from '../../sparse/matrix/csr.js';
import type { Append } from '../files/replace.js';
import type { Lines } from '../matrices/lines.js';

const ENTRIES_PER_WRITE = 2 ** 16;

/** Contiguous vectors of one length. */
export interface Entries {
  /** The rows and the columns; none in the array form. */
  readonly indices: readonly MDArray[];
  readonly values: MDArray;
  /** Whether the text leaves out the values. */
  readonly isPattern: boolean;
}

function toNative({ indices, values, isPattern }: Entries): MatrixEntries {
  return { hasIndices: indices.length > 0, hasValues: !isPattern, values, indices };
}

function describeEntry({ indices, values, isPattern }: Entries, shape: MatrixShape): string {
  const parts = indices.map((_, axis) => `a ${['row', 'column'][axis]} from 1 to ${shape[axis]}`);
  if (values.type.isInteger) parts.push(`an integer that fits ${values.dtype}`);
  else if (values.type.parts === 2) parts.push('a real and an imaginary part');
  else if (!isPattern) parts.push('a real number');
  return `a line with only ${parts.join(', ')}`;
}

/** Fills `entries` from all the lines that are left. */
export function parseEntries(lines: Lines, entries: Entries, shape: MatrixShape): void {
  const { operation } = lines.file;
  const outcome = new Float64Array(ParsedEntries.length);
  native.parseMatrixEntries(operation, {
    entries: toNative(entries),
    text: asArray(operation, lines.text.subarray(lines.end)),
    outcome: asArray(operation, outcome),
    rows: shape[0],
    columns: shape[1],
  });
  const [found, fault] = [outcome[ParsedEntries.found], outcome[ParsedEntries.fault]];
  const count = entries.values.size;
  if (found !== count) throw lines.error(`${count} entries to follow, one on a line`, `${found}`);
  if (fault < 0) return;
  lines.seek(lines.end + fault);
  lines.next();
  throw lines.unexpected(describeEntry(entries, shape));
}

export function writeEntries(operation: string, append: Append, entries: Entries): void {
  const { indices, values, isPattern } = entries;
  const room = LONGEST_ENTRY * Math.min(values.size, ENTRIES_PER_WRITE);
  const text = allocate(operation, TYPES.uint8, new Layout([room]));
  for (let first = 0; first < values.size; first += ENTRIES_PER_WRITE) {
    const layout = new Layout([Math.min(ENTRIES_PER_WRITE, values.size - first)]);
    const partOf = (vector: MDArray): MDArray => viewOf(vector, layout, vector.offset + first);
    const part = { indices: indices.map(partOf), values: partOf(values), isPattern };
    const length = native.formatMatrixEntries(operation, { entries: toNative(part), text });
    append(text.storage.entries(operation).subarray(0, length) as Uint8Array);
  }
}
