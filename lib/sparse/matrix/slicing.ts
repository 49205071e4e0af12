// Copies of a part of a matrix. A SparseMatrix always has two axes, so a lone index keeps its own.
import { checkInteger, checkOptions } from '../../core/arguments.js';
import { describe } from '../../core/describe.js';
import type { DType } from '../../core/dtype.js';
import { ShapeError } from '../../core/errors.js';
import {
  type Range,
  regionRanges,
  sectionRanges,
  type ViewItem,
  viewSelectors,
  wholeAxis,
} from '../../core/ranges.js';
import { sliceSelectors } from '../../core/selectors.js';
import type { Results } from '../../stats/signatures.js';
import { extracted, type Window } from './kernels.js';
import { type SparseMatrix, sparseMatrixOf } from './sparse-matrix.js';
import { annotate, VARIADIC } from '../../core/surplus.js';

function partOf<D extends DType>(
  operation: string,
  matrix: SparseMatrix<D>,
  selectors: readonly (Range | number)[],
  band?: Pick<Window, 'lowest' | 'highest'>,
): SparseMatrix<D> {
  const [rows, columns] = selectors.map((selector) =>
    typeof selector === 'number' ? { start: selector, count: 1, step: 1 } : selector,
  );
  const part = extracted(operation, matrix.csr(operation), { rows, columns, ...band });
  return sparseMatrixOf(part);
}

function lineOf<D extends DType>(
  operation: string,
  matrix: SparseMatrix<D>,
  axis: number,
  index: number,
): SparseMatrix<D> {
  return partOf(operation, matrix, sliceSelectors(operation, axis, index, matrix.shape));
}

function triangle<D extends DType>(
  operation: 'triu' | 'tril',
  matrix: SparseMatrix<D>,
  k = 0,
): SparseMatrix<D> {
  const band = { [operation === 'triu' ? 'lowest' : 'highest']: checkInteger(operation, 'k', k) };
  return partOf(operation, matrix, matrix.shape.map(wholeAxis), band);
}

export const slicing = {
  /**
   * A copy of one row (`axis` 0) or column (`axis` 1), as a matrix with that axis of length 1.
   * @throws IndexError.
   */
  slice<D extends DType>(this: SparseMatrix<D>, axis: number, index: number): SparseMatrix<D> {
    return lineOf('slice', this, axis, index);
  },

  /**
   * A copy of row `index`, as a matrix of one row.
   * @throws IndexError.
   */
  row<D extends DType>(this: SparseMatrix<D>, index: number): SparseMatrix<D> {
    return lineOf('row', this, 0, index);
  },

  /**
   * A copy of column `index`, as a matrix of one column. It searches every row.
   * @throws IndexError.
   */
  column<D extends DType>(this: SparseMatrix<D>, index: number): SparseMatrix<D> {
    return lineOf('column', this, 1, index);
  },

  /**
   * A copy of the given `shape` that begins at `origin`, with elements `stride` apart.
   * @throws IndexError if it leaves the matrix; ShapeError for a list of the wrong length.
   */
  section<D extends DType>(
    this: SparseMatrix<D>,
    origin: readonly number[],
    shape: readonly number[],
    options?: { stride?: readonly number[] },
  ): SparseMatrix<D> {
    const { stride } = checkOptions('section', options, ['stride']);
    const request = { origin, counts: shape, steps: stride };
    return partOf('section', this, sectionRanges('section', request, this.shape));
  },

  /**
   * A copy in NetCDF's notation, `'0:2, 1:7:2'`: ends are **included**.
   * @throws IndexError if it leaves the matrix or misses an axis; ArgumentError for bad notation.
   */
  region<D extends DType>(this: SparseMatrix<D>, notation: string): SparseMatrix<D> {
    return partOf('region', this, regionRanges('region', notation, this.shape));
  },

  /**
   * A copy in NumPy's notation, `'1:4, ::-1'`. A lone index keeps an axis of length 1.
   * @throws IndexError; ArgumentError for bad notation; ShapeError for a new axis.
   */
  view<D extends DType>(this: SparseMatrix<D>, ...items: ViewItem[]): SparseMatrix<D> {
    const selectors = viewSelectors('view', items, this.shape);
    if (selectors.includes('new')) throw ShapeError.of('view', 'no new axis', describe(items));
    return partOf('view', this, selectors as (Range | number)[]);
  },

  /**
   * A copy of the entries on and above diagonal `k`, which is positive above the main one.
   * @throws ArgumentError unless `k` is whole.
   */
  triu<D extends DType>(this: SparseMatrix<D>, k?: number): SparseMatrix<D> {
    return triangle('triu', this, k);
  },

  /**
   * A copy of the entries on and below diagonal `k`, which is positive above the main one.
   * @throws ArgumentError unless `k` is whole.
   */
  tril<D extends DType>(this: SparseMatrix<D>, k?: number): SparseMatrix<D> {
    return triangle('tril', this, k);
  },

  /**
   * The sum of the main diagonal.
   * @throws DTypeError for `object`.
   */
  trace<D extends DType>(this: SparseMatrix<D>): Results<D>['total']['scalar'] {
    const diagonal = partOf('trace', this, this.shape.map(wholeAxis), { lowest: 0, highest: 0 });
    return diagonal.csr('trace').values.sum();
  },
};

annotate(slicing, { view: VARIADIC, region: { implied: { reduce: false } } });
