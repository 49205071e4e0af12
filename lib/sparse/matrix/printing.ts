// A SparseMatrix as text.
import { precisionOf, type PrintOptions } from '../../array/printing.js';
import { describeShape } from '../../core/describe.js';
import { formatElement } from '../../core/format-element.js';
import { entryLines } from '../entry-lines.js';
import type { SparseMatrix } from './sparse-matrix.js';

function headerOf({ dtype, shape }: SparseMatrix): string {
  return `SparseMatrix<${dtype}> ${describeShape(shape)}`;
}

function format(operation: string, matrix: SparseMatrix, options?: PrintOptions): string {
  const precision = precisionOf(operation, options);
  const { rowPointers, columns, values } = matrix.csr(operation);
  const lines = entryLines(values.size, (k) => ({
    index: [rowPointers.searchSorted([k + 1]).get(0) - 1, columns.get(k)],
    text: formatElement(values.type, values.get(k), precision),
  }));
  return [`${headerOf(matrix)}, ${values.size} stored`, ...lines].join('\n');
}

export const printing = {
  /**
   * The shape and a line for each entry; of more than 20, the ends.
   * @throws ArgumentError for a precision outside 0 to 100.
   */
  toString(this: SparseMatrix, options?: PrintOptions): string {
    return format('toString', this, options);
  },

  /** Writes {@link toString} to the console. @throws ArgumentError for a bad precision */
  print(this: SparseMatrix, options?: PrintOptions): void {
    console.log(format('print', this, options));
  },
};

export const inspection: object = {
  [Symbol.for('nodejs.util.inspect.custom')](this: SparseMatrix, depth: number): string {
    return depth < 0 ? headerOf(this) : format('inspect', this);
  },
};
