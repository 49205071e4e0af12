import {
  array,
  arrays,
  binding,
  fields,
  flag,
  integer,
  number,
  output,
  record,
  span,
} from '../scripts/contract/kinds.mjs';
import { MAX_INDEX } from './sparse.mjs';

export const namespace = 'text';

/** Two indices of 10 digits and two numbers of 24 characters, each with what follows it. */
export const LONGEST_ENTRY = 72;

/** Contiguous vectors of one length. `indices` has the rows and the columns, or is empty. */
export const MatrixEntries = record({
  hasIndices: flag,
  hasValues: flag,
  values: array,
  indices: arrays('hasIndices ? 2 : 0', 2),
});

/**
 * Unless `found` is the count that was expected, nothing was parsed. `fault` is where the first line
 * that is not an entry begins, or -1.
 */
export const ParsedEntries = fields('found', 'fault');

export const parseMatrixEntries = binding({
  entries: output(MatrixEntries),
  text: span('uint8_t'),
  outcome: output(span('double')),
  rows: integer(0, MAX_INDEX),
  columns: integer(0, MAX_INDEX),
});

/** Returns the length of the text. */
export const formatMatrixEntries = binding(
  { entries: MatrixEntries, text: output(span('uint8_t')) },
  number,
);
