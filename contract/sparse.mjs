import {
  array,
  binding,
  enumeration,
  fields,
  flag,
  integer,
  number,
  output,
  record,
  span,
  task,
} from '../scripts/contract/kinds.mjs';
import { MAX_ELEMENTS } from './array.mjs';

export const namespace = 'sparse';

/** The most rows, columns and stored entries. */
export const MAX_INDEX = 2 ** 31 - 1;

const index = integer(0, MAX_INDEX);
const offset = integer(-MAX_INDEX, MAX_INDEX);
const indices = span('int32_t');

/** A matrix in compressed rows. Of its shape only the columns are sent. */
export const Csr = record({
  shape: {
    ...index,
    ts: 'readonly [number, number]',
    write: (value) => index.write(`${value}[1]`),
    cppName: 'columnCount',
  },
  rowPointers: indices,
  columns: indices,
  values: array,
});
const out = output(Csr);

/** Returns true if the columns are known to rise in every row. */
export const sparseGroupByRow = binding(
  { out, rows: indices, columns: indices, values: array },
  flag,
);
export const sparseSortRows = binding({ matrix: out });
export const sparseTranspose = binding({ out, matrix: Csr });
export const sparseExpandRows = binding({ matrix: Csr, rows: output(indices) });

// These return the number of entries in the result.
export const sparseCompact = binding({ out, matrix: Csr }, number);
/** `out` gets the values of `a` at the places that either has, and `others` those of `b`. */
export const sparseAlign = binding({ out, others: output(array), a: Csr, b: Csr }, number);
/** Takes the entries with `lowest` ≤ column − row ≤ `highest`. */
export const sparseExtract = binding(
  {
    out,
    matrix: Csr,
    rowStart: index,
    rowStep: offset,
    columnStart: index,
    columnStep: offset,
    lowest: offset,
    highest: offset,
  },
  number,
);
const product = { a: Csr, b: Csr, rowPointers: output(indices) };
export const countSparseProduct = binding(product, number);
export const fillSparseProduct = binding(
  { ...product, columns: output(indices), values: output(array) },
  number,
);

export const sparseTimesDense = binding({
  a: Csr,
  width: integer(0, MAX_ELEMENTS),
  b: array,
  out: output(array),
});

export const KrylovMethod = enumeration('bicgstab', 'cg', 'gmres');
// prettier-ignore
export const KrylovOutcome = enumeration(
  'converged', 'notFinite', 'breakdown', 'overflow', 'stalled', 'outOfIterations',
);
export const KrylovFigures = fields('iterations', 'residual');

export const solveSparse = task(
  {
    method: KrylovMethod,
    tolerance: number,
    maxIterations: index,
    a: Csr,
    b: array,
    x: output(array),
    figures: output(span('double')),
  },
  KrylovOutcome,
);
