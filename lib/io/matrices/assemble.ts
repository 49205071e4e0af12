// From the entries of a file to a SparseMatrix.
import { allocate } from '../../core/create.js';
import type { MDArray } from '../../core/mdarray.js';
import { copyAs } from '../../primitives/copy.js';
import { type DType, type ElementType, TYPES } from '../../core/dtype.js';
import { Layout } from '../../core/layout.js';
import { MAX_INDEX } from '../../core/contract/constants.js';
import type { Csr, MatrixShape } from '../../sparse/matrix/csr.js';
import { aligned, compress, type Triplets } from '../../sparse/matrix/kernels.js';
import { type SparseMatrix, sparseMatrixOf } from '../../sparse/matrix/sparse-matrix.js';
import type { OpenSource } from '../files/source.js';
import type { Lines } from './lines.js';
import { checkStoredOnce, type Symmetry, withMirrorImages } from './symmetry.js';

/** A vector that may hold old contents. */
export function vectorFor<D extends DType>(
  { operation }: OpenSource,
  type: ElementType<D>,
  length: number,
): MDArray<D> {
  return allocate(operation, type, new Layout([length]));
}

/** Checks the shape that the latest line states. */
export function checkStatedShape(lines: Lines, symmetry: Symmetry, shape: MatrixShape): void {
  if (Math.max(...shape) > MAX_INDEX) throw lines.unexpected('fewer than 2^31 rows and columns');
  if (symmetry !== 'general' && shape[0] !== shape[1]) {
    throw lines.unexpected(`as many rows as columns in a ${symmetry} matrix`);
  }
}

/** Integers wrap around as they add, which takes them 2^64 away from the sum in floating point. */
function checkSums(file: OpenSource, csr: Csr, triplets: Triplets): void {
  const { operation } = file;
  const { values } = triplets;
  if (!values.type.isInteger || csr.values.size === values.size) return;
  const largest = Math.max(-Number(values.min()), Number(values.max()));
  if (largest * values.size < 2 ** 62) return;
  const floats = copyAs(operation, values, TYPES.float64);
  const rounded = compress(operation, csr.shape, { ...triplets, values: floats });
  const [exact, rough] = aligned(operation, csr, rounded);
  if (exact.values.size === 0 || Number(rough.values.sub(exact.values).abs().max()) < 2 ** 63)
    return;
  throw file.error('the entries', `repeats whose sum fits ${values.dtype}`, 'a larger sum');
}

/** The matrix of all of `triplets`. Repeats add. */
export function matrixOf(file: OpenSource, shape: MatrixShape, triplets: Triplets): SparseMatrix {
  // Even an empty row has a pointer.
  file.expand(TYPES.int32.itemSize * shape[0], `a matrix of ${shape[0]} rows`);
  const csr = compress(file.operation, shape, triplets);
  checkSums(file, csr, triplets);
  return sparseMatrixOf(csr);
}

/** The matrix of which a file has `stored` all entries, or those of one triangle. */
export function assemble(
  file: OpenSource,
  shape: MatrixShape,
  symmetry: Symmetry,
  stored: Triplets,
): SparseMatrix {
  if (symmetry === 'general') return matrixOf(file, shape, stored);
  checkStoredOnce(file, symmetry, stored);
  return matrixOf(file, shape, withMirrorImages(file, symmetry, stored));
}
