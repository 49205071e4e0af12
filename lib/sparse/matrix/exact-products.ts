// Products of fractions, which are JavaScript values.
import { fromValues } from '../../array/intake.js';
import type { MDArray } from '../../core/mdarray.js';
import { TYPES } from '../../core/dtype.js';
import { mapEach, pushItem, requireKey } from '../../core/engine-limits.js';
import { Layout } from '../../core/layout.js';
import { unscoped } from '../../core/memory/scope-stack.js';
import { Rational } from '../../core/rational.js';
import { allocateVector, type Csr, indicesOf } from './csr.js';

const ZERO = new Rational(0n);

const fractionsOf = (operation: string, array: MDArray): Rational[] =>
  array.storage.values(operation) as Rational[];

/** A function that calls `visit` with each entry of a row. */
function rowReader(operation: string, csr: Csr) {
  const pointers = indicesOf(operation, csr.rowPointers);
  const columns = indicesOf(operation, csr.columns);
  const values = fractionsOf(operation, csr.values);
  return (row: number, visit: (column: number, value: Rational) => void): void => {
    for (let k = pointers[row]; k < pointers[row + 1]; k++) visit(columns[k], values[k]);
  };
}

/** Fills the new array `out` with A·B, where B is contiguous and `width` columns wide. */
export function exactDenseProduct(
  operation: string,
  a: Csr,
  width: number,
  b: MDArray,
  out: MDArray,
): void {
  const forEachInRow = rowReader(operation, a);
  const [factors, sums] = [fractionsOf(operation, b), fractionsOf(operation, out).fill(ZERO)];
  for (let row = 0; row < a.shape[0]; row++) {
    forEachInRow(row, (inner, value) => {
      const [from, to] = [b.offset + inner * width, row * width];
      for (let j = 0; j < width; j++) sums[to + j] = sums[to + j].add(value.mul(factors[from + j]));
    });
  }
}

export function exactSparseProduct(operation: string, a: Csr, b: Csr): Csr {
  const [forEachInA, forEachInB] = [rowReader(operation, a), rowReader(operation, b)];
  const rowPointers = allocateVector(operation, TYPES.int32, a.shape[0] + 1);
  const pointers = indicesOf(operation, rowPointers);
  const columns: number[] = [];
  const values: Rational[] = [];
  const sums = new Map<number, Rational>();
  pointers[0] = 0;
  for (let row = 0; row < a.shape[0]; row++) {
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
      pushItem(operation, columns, column);
      pushItem(operation, values, sum);
    }
    pointers[row + 1] = values.length;
    sums.clear();
  }
  const layout = new Layout([values.length]);
  return unscoped(() => ({
    shape: [a.shape[0], b.shape[1]],
    rowPointers,
    columns: fromValues(operation, columns, TYPES.int32, layout) as MDArray<'int32'>,
    values: fromValues(operation, values, TYPES.rational, layout),
  }));
}
