// The lower triangle of a dense matrix, packed column by column.
import { viewOf } from '../../core/create.js';
import type { MDArray } from '../../core/mdarray.js';
import { Layout } from '../../core/layout.js';
import { firstStoredRow, type Symmetry } from '../matrices/symmetry.js';

/** Calls `visit` with views of the stored part of each column, in `square` and in `packed`. */
export function forEachStoredColumn(
  symmetry: Symmetry,
  square: MDArray,
  packed: MDArray,
  visit: (column: MDArray, run: MDArray) => void,
): void {
  const [order] = square.shape;
  const [rowStride, columnStride] = square.layout.strides;
  for (let j = 0, position = packed.offset; firstStoredRow(symmetry, j) < order; j++) {
    const first = firstStoredRow(symmetry, j);
    const length = order - first;
    const offset = square.offset + first * rowStride + j * columnStride;
    const column = viewOf(square, new Layout([length], [rowStride]), offset);
    visit(column, viewOf(packed, new Layout([length]), position));
    position += length;
  }
}
