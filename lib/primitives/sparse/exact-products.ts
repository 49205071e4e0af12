// Sparse products of fractions, which are JavaScript values.
import type { Csr } from '../../core/contract/calls.js';
import { mapEach, requireKey } from '../../core/engine-limits.js';
import type { Strided } from '../../core/native.js';
import { Rational } from '../../core/rational.js';
import { type CsrVectors, indicesOf } from './compressed-rows.js';

const ZERO = new Rational(0n);

const fractionsOf = (operation: string, { storage }: Strided): Rational[] =>
  storage.values(operation) as Rational[];

/** A function that calls `visit` with each entry of a row. */
function rowReader(operation: string, csr: Csr) {
  const pointers = indicesOf(operation, csr.rowPointers);
  const columns = indicesOf(operation, csr.columns);
  const values = fractionsOf(operation, csr.values);
  return (row: number, visit: (column: number, value: Rational) => void): void => {
    for (let k = pointers[row]; k < pointers[row + 1]; k++) visit(columns[k], values[k]);
  };
}

/** Fills `out` with A·B. It and B are contiguous, and `width` columns wide. */
export function exactDenseProduct(
  operation: string,
  a: Csr,
  width: number,
  b: Strided,
  out: Strided,
): void {
  const forEachInRow = rowReader(operation, a);
  const [factors, sums] = [fractionsOf(operation, b), fractionsOf(operation, out)];
  sums.fill(ZERO, out.offset, out.offset + out.layout.size);
  for (let row = 0; row < a.shape[0]; row++) {
    forEachInRow(row, (inner, value) => {
      const [from, to] = [b.offset + inner * width, out.offset + row * width];
      for (let j = 0; j < width; j++) sums[to + j] = sums[to + j].add(value.mul(factors[from + j]));
    });
  }
}

/** Stores A·B in vectors that have room for it. */
export function exactSparseProduct(
  operation: string,
  a: Csr,
  b: Csr,
  out: Readonly<CsrVectors>,
): void {
  const [forEachInA, forEachInB] = [rowReader(operation, a), rowReader(operation, b)];
  const [pointers, columns] = [indicesOf(operation, out[0]), indicesOf(operation, out[1])];
  const values = fractionsOf(operation, out[2]);
  const sums = new Map<number, Rational>();
  pointers[0] = 0;
  for (let row = 0, count = 0; row < a.shape[0]; row++) {
    forEachInA(row, (inner, left) => {
      forEachInB(inner, (column, right) => {
        const sum = sums.get(column);
        if (!sum) requireKey(operation, sums.size, 'fractions in a row of the product');
        sums.set(column, left.mul(right).add(sum ?? ZERO));
      });
    });
    for (const column of Int32Array.from(mapEach(operation, sums.keys(), Number)).sort()) {
      const sum = sums.get(column)!;
      if (sum.numerator === 0n) continue;
      columns[count] = column;
      values[count++] = sum;
    }
    pointers[row + 1] = count;
    sums.clear();
  }
}
