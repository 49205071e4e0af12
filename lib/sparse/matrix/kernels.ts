// The work on the structure of compressed rows, for every dtype. Results belong to no scope.
import { native } from '../../core/contract/calls.js';
import { MAX_INDEX } from '../../core/contract/constants.js';
import { TYPES } from '../../core/dtype.js';
import { DTypeError } from '../../core/errors.js';
import type { MDArray } from '../../core/mdarray.js';
import { unscoped } from '../../core/memory/scope-stack.js';
import type { Range } from '../../core/ranges.js';
import type { Rational } from '../../core/rational.js';
import { indicesOf } from '../../primitives/sparse/compressed-rows.js';
import {
  allocateCsr,
  allocateVector,
  type Csr,
  denseZeros,
  isZero,
  type MatrixShape,
  truncated,
  truncatedVector,
} from './csr.js';

/** Entries in any order, as contiguous vectors of one length. The indices are in range. */
export interface Triplets {
  readonly rows: MDArray<'int32'>;
  readonly columns: MDArray<'int32'>;
  readonly values: MDArray;
}

/** Stand-ins for values that a kernel cannot move: their positions from 1, so that 0 is a zero. */
function ticketsFor(operation: string, { size }: MDArray): MDArray {
  const tickets = allocateVector(operation, TYPES.int32, size);
  const entries = indicesOf(operation, tickets);
  for (let k = 0; k < size; k++) entries[k] = k + 1;
  return tickets;
}

/** `csr`, which holds tickets, with the values that they stand for. */
function redeemed(operation: string, csr: Csr, values: MDArray): Csr {
  const choices = denseZeros(operation, values.type, [1]).concat([values], 0);
  return { ...csr, values: unscoped(() => choices.take(csr.values)) };
}

/** Runs a kernel that only moves values, on any dtype. */
function moving(operation: string, values: MDArray, move: (values: MDArray) => Csr): Csr {
  if (values.type.isNative) return move(values);
  return redeemed(operation, move(ticketsFor(operation, values)), values);
}

function compactBoxed(operation: string, out: Csr, csr: Csr): number {
  const [pointers, columns, outPointers, outColumns] = [
    csr.rowPointers,
    csr.columns,
    out.rowPointers,
    out.columns,
  ].map((vector) => indicesOf(operation, vector));
  const { values } = csr;
  let count = 0;
  outPointers[0] = 0;
  for (let row = 0, k = 0; row < csr.shape[0]; row++) {
    for (const end = pointers[row + 1]; k < end;) {
      const first = k++;
      while (k < end && columns[k] === columns[first]) k++;
      let sum = values.get(first);
      for (let repeat = first + 1; repeat < k; repeat++)
        sum = added(operation, values, sum, repeat);
      if (isZero(values.type, sum)) continue;
      outColumns[count] = columns[first];
      out.values.storage.write(operation, count++, sum);
    }
    outPointers[row + 1] = count;
  }
  return count;
}

/** `sum` plus the element at `position`. Objects have no arithmetic. */
function added(operation: string, values: MDArray, sum: unknown, position: number): unknown {
  if (values.type === TYPES.rational)
    return (sum as Rational).add(values.get(position) as Rational);
  throw DTypeError.of(operation, 'at most one object for each element', 'a repeated index');
}

/** Adds up repeats in sorted rows and leaves out zeros. `out` may be `csr`. */
function compactInto(operation: string, out: Csr, csr: Csr): Csr {
  const size = csr.values.type.isNative
    ? native.sparseCompact(operation, { out, matrix: csr })
    : compactBoxed(operation, out, csr);
  return truncated(operation, out, size);
}

/** `csr` itself if it stores no zero, and otherwise a copy without them. */
export function withoutZeros(operation: string, csr: Csr): Csr {
  const { type, size } = csr.values;
  if (type.isNative && csr.values.countNonzero() === size) return csr;
  return compactInto(operation, allocateCsr(operation, type, csr.shape, size), csr);
}

/** Sorts the rows of `csr`, adds up repeats and leaves out zeros. It uses up the arrays. */
export function normalized(operation: string, csr: Csr): Csr {
  const sorted = moving(operation, csr.values, (values) => {
    const matrix = { ...csr, values };
    native.sparseSortRows(operation, { matrix });
    return matrix;
  });
  return compactInto(operation, sorted, sorted);
}

/** Repeats add, in the order in which they come, and zeros are left out. */
export function compress(operation: string, shape: MatrixShape, triplets: Triplets): Csr {
  const { rows, columns } = triplets;
  let columnsRise = false as boolean;
  const grouped = moving(operation, triplets.values, (values) => {
    const out = allocateCsr(operation, values.type, shape, values.size);
    columnsRise = native.sparseGroupByRow(operation, { out, rows, columns, values });
    return out;
  });
  return columnsRise ? withoutZeros(operation, grouped) : normalized(operation, grouped);
}

/** The entries in row-major order. The columns and values are those of `csr`, not copies. */
export function tripletsOf(operation: string, csr: Csr): Triplets {
  const { columns, values } = csr;
  const rows = allocateVector(operation, TYPES.int32, columns.size);
  native.sparseExpandRows(operation, { matrix: { ...csr, values: columns }, rows });
  return { rows, columns, values };
}

export function transposed(operation: string, csr: Csr): Csr {
  return moving(operation, csr.values, (values) => {
    const out = allocateCsr(operation, values.type, [csr.shape[1], csr.shape[0]], values.size);
    native.sparseTranspose(operation, { out, matrix: { ...csr, values } });
    return out;
  });
}

/** Two matrices of one shape over the union of their patterns, with zeros where one had nothing. */
export function aligned(operation: string, a: Csr, b: Csr): [Csr, Csr] {
  if (a.columns === b.columns && a.rowPointers === b.rowPointers) return [a, b];
  const { type } = a.values;
  if (type.isNative && type === b.values.type) return alignedAlike(operation, a, b);
  const [p, q] = [a, b].map((csr) => ({ ...csr, values: ticketsFor(operation, csr.values) }));
  const [left, right] = alignedAlike(operation, p, q);
  return [redeemed(operation, left, a.values), redeemed(operation, right, b.values)];
}

function alignedAlike(operation: string, a: Csr, b: Csr): [Csr, Csr] {
  const { type } = a.values;
  const room = a.values.size + b.values.size;
  const out = allocateCsr(operation, type, a.shape, room);
  const others = allocateVector(operation, type, room);
  const size = native.sparseAlign(operation, { out, others, a, b });
  const union = truncated(operation, out, size);
  return [union, { ...union, values: truncatedVector(operation, others, size) }];
}

/** Some rows and columns, and of those the entries with `lowest <= column - row <= highest`. */
export interface Window {
  readonly rows: Range;
  readonly columns: Range;
  readonly lowest?: number;
  readonly highest?: number;
}

export function extracted(operation: string, csr: Csr, window: Window): Csr {
  const { rows, columns, lowest = -MAX_INDEX, highest = MAX_INDEX } = window;
  const pointers = indicesOf(operation, csr.rowPointers);
  let room = 0;
  for (let i = 0, row = rows.start; i < rows.count; i++, row += rows.step) {
    room += Math.min(pointers[row + 1] - pointers[row], columns.count);
  }
  const stepOf = ({ count, step }: Range): number => (count > 1 ? step : 1);
  const clamped = (k: number): number => Math.min(Math.max(k, -MAX_INDEX), MAX_INDEX);
  return moving(operation, csr.values, (values) => {
    const out = allocateCsr(operation, values.type, [rows.count, columns.count], room);
    const size = native.sparseExtract(operation, {
      out,
      matrix: { ...csr, values },
      rowStart: rows.start,
      rowStep: stepOf(rows),
      columnStart: columns.start,
      columnStep: stepOf(columns),
      lowest: clamped(lowest),
      highest: clamped(highest),
    });
    return truncated(operation, out, size);
  });
}
