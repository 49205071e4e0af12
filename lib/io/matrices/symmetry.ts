// Matrices of which a file stores one triangle.
import { TYPES } from '../../core/dtype.js';
import type { MDArray } from '../../core/mdarray.js';
import { indicesOf } from '../../primitives/sparse/compressed-rows.js';
import { isZero } from '../../sparse/matrix/csr.js';
import type { Triplets } from '../../sparse/matrix/kernels.js';
import type { OpenSource } from '../files/source.js';

export const SYMMETRIES = ['general', 'symmetric', 'skew-symmetric', 'hermitian'] as const;

/** How the upper triangle of a matrix follows from the lower. */
export type Symmetry = (typeof SYMMETRIES)[number];

/** The number of elements that are stored of a dense matrix. */
export function storedCount(symmetry: Symmetry, rows: number, columns: number): number {
  if (symmetry === 'general') return rows * columns;
  return (rows * (symmetry === 'skew-symmetric' ? rows - 1 : rows + 1)) / 2;
}

/** The first row that is stored of a column of a dense matrix. */
export function firstStoredRow(symmetry: Symmetry, column: number): number {
  if (symmetry === 'general') return 0;
  return symmetry === 'skew-symmetric' ? column + 1 : column;
}

/** A copy of what stands across the diagonal from `values`. */
export function reflected(symmetry: Symmetry, values: MDArray): MDArray {
  if (symmetry === 'skew-symmetric') return values.neg();
  return symmetry === 'hermitian' && values.type.parts === 2 ? values.conj() : values.copy();
}

/** Whether `neg` would wrap one of `values` around. */
export function lacksNegatives(values: MDArray): boolean {
  if (values.size === 0) return false;
  if (values.type === TYPES.uint64) return values.countNonzero() > 0;
  return values.type === TYPES.int64 && values.min() === -(2n ** 63n);
}

/** {@link reflected} for the values of a file. */
export function reflectedIn(file: OpenSource, symmetry: Symmetry, values: MDArray): MDArray {
  if (symmetry === 'skew-symmetric' && lacksNegatives(values)) {
    const expected = `skew-symmetric values whose negatives fit ${values.dtype}`;
    throw file.error('the entries', expected, 'one whose negative does not');
  }
  return reflected(symmetry, values);
}

/** Either triangle may hold an entry, but if both did, mirroring would silently double it. */
export function checkStoredOnce(file: OpenSource, symmetry: Symmetry, triplets: Triplets): void {
  const rows = indicesOf(file.operation, triplets.rows);
  const columns = indicesOf(file.operation, triplets.columns);
  const count = triplets.rows.size;
  let [isAnyAbove, isAnyBelow] = [false, false];
  for (let k = 0; k < count; k++) {
    isAnyAbove ||= rows[k] < columns[k];
    isAnyBelow ||= rows[k] > columns[k];
  }
  if (!isAnyAbove || !isAnyBelow) return;

  // Sorting makes neighbours of an entry and its mirror image, whose keys differ in the last bit.
  const keys = BigUint64Array.from({ length: count }, (_, k) => {
    const [larger, smaller] = [Math.max(rows[k], columns[k]), Math.min(rows[k], columns[k])];
    return (BigInt(larger) << 32n) | BigInt(2 * smaller + Number(rows[k] < columns[k]));
  }).sort();
  const clash = keys.find((key, k) => k > 0 && (key ^ keys[k - 1]) === 1n);
  if (clash === undefined) return;
  const [row, column] = [(clash >> 32n) + 1n, (BigInt.asUintN(32, clash) >> 1n) + 1n];
  throw file.error(
    `row ${row}, column ${column}`,
    `one triangle of a ${symmetry} matrix`,
    'this entry and its mirror image (a file with both triangles must not declare a symmetry)',
  );
}

/** `triplets`, followed by their mirror images. Those on the diagonal become zeros. */
export function withMirrorImages(
  file: OpenSource,
  symmetry: Symmetry,
  { rows, columns, values }: Triplets,
): Triplets {
  const { operation } = file;
  const images = reflectedIn(file, symmetry, values);
  const [rowList, columnList] = [indicesOf(operation, rows), indicesOf(operation, columns)];
  const { buffer, byteOffset } = images.storage.entries(operation);
  const wordsEach = images.type.itemSize / 4;
  const words = new Int32Array(buffer, byteOffset, images.size * wordsEach);
  for (let k = 0, count = values.size; k < count; k++) {
    if (rowList[k] !== columnList[k]) continue;
    if (symmetry === 'skew-symmetric' && !isZero(values.type, values.get(k))) {
      const place = `row ${rowList[k] + 1}, column ${rowList[k] + 1}`;
      throw file.error(place, 'zero on a skew-symmetric diagonal', String(values.get(k)));
    }
    for (let word = 0; word < wordsEach; word++) words[k * wordsEach + word] = 0;
  }
  return {
    rows: rows.concat([columns], 0),
    columns: columns.concat([rows], 0),
    values: values.concat([images], 0),
  };
}
