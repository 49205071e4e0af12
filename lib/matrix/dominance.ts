// Makes a diagonal outweigh the rest of its matrix.
import { MDArray } from '../core/mdarray.js';
import { checkWritable } from '../core/mdarray.js';
import { copyInto } from '../primitives/copy.js';
import { holds } from '../core/dtype.js';
import { DTypeError } from '../core/errors.js';
import type { MDMatrix } from './mdmatrix.js';
import { checkSquare } from '../linalg/shapes.js';
import { checkLive, diagonalOf } from '../linalg/views.js';

/** The magnitudes of the elements, with zeros on the diagonal. */
function offDiagonalMagnitudes(a: MDArray): MDArray {
  const magnitudes = a.abs();
  diagonalOf(magnitudes).fill(0);
  return magnitudes;
}

function dominantDiagonal(a: MDArray): MDArray {
  const magnitudes = offDiagonalMagnitudes(a);
  const larger = magnitudes.sum({ axis: -1 }).maximum(magnitudes.sum({ axis: -2 }));
  return larger.add(MDArray.arange(1, a.shape[a.ndim - 1] + 1));
}

export const dominance = {
  /**
   * Sets A[i, i], in place, to i + 1 plus the larger of the absolute off-diagonal sums of row i and
   * of column i. The matrix is then diagonally dominant, and so not singular.
   * @example
   * MDMatrix.from([[0, 1], [-3, 0]]).generateNonSingularInPlace(); // => [[4, 1], [-3, 5]]
   * @throws ShapeError unless it is square; DTypeError if an integer dtype cannot hold the new
   * diagonal; ArgumentError if read-only.
   */
  generateNonSingularInPlace<Self extends MDMatrix>(this: Self): Self {
    const operation = 'generateNonSingularInPlace';
    const a: MDArray = this.mdarray;
    checkSquare(operation, a);
    checkWritable(operation, a);
    checkLive(operation, a);
    if (a.type.isInteger && a.size > 0) {
      const largest = Number(dominantDiagonal(a.cast('float64')).max());
      if (!holds(a.type, largest)) {
        throw DTypeError.of(operation, `a diagonal that ${a.dtype} can hold`, String(largest));
      }
    }
    copyInto(operation, diagonalOf(a), dominantDiagonal(a));
    return this;
  },
};
