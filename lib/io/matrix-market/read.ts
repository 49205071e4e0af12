import { allocateZeros, viewOf } from '../../core/create.js';
import type { MDArray } from '../../core/mdarray.js';
import { refuseSurplus } from '../../core/surplus.js';
import { copyAs, copyInto, fillWith } from '../../primitives/copy.js';
import { checkOptions } from '../../core/arguments.js';
import { type ElementType, TYPES } from '../../core/dtype.js';
import { Layout } from '../../core/layout.js';
import { scope } from '../../core/memory/scope.js';
import type { SparseMatrix } from '../../sparse/matrix/sparse-matrix.js';
import { type Source, withSource } from '../files/source.js';
import { readText, type TextOptions } from '../files/text.js';
import { assemble, vectorFor } from '../matrices/assemble.js';
import { Lines } from '../matrices/lines.js';
import { reflectedIn } from '../matrices/symmetry.js';
import { parseEntries } from './entries.js';
import { FIELDS, type Header, readHeader } from './header.js';
import { forEachStoredColumn } from './triangle.js';

const OPERATION = 'readMatrixMarket';

function readCoordinates(lines: Lines, header: Header, values: MDArray): SparseMatrix {
  const { shape, symmetry, count } = header;
  const [rows, columns] = shape.map(() => vectorFor(lines.file, TYPES.int32, count));
  const isPattern = header.field === 'pattern';
  parseEntries(lines, { indices: [rows, columns], values, isPattern }, shape);
  if (isPattern) fillWith(OPERATION, values, 1);
  return assemble(lines.file, shape, symmetry, { rows, columns, values });
}

function readArray(lines: Lines, { shape, symmetry }: Header, values: MDArray): MDArray {
  parseEntries(lines, { indices: [], values, isPattern: false }, shape);
  if (symmetry === 'general') {
    return copyAs(
      OPERATION,
      viewOf(values, new Layout([shape[1], shape[0]])).transpose(),
      values.type,
    );
  }
  const square = allocateZeros(OPERATION, values.type, new Layout([...shape]));
  const store = (column: MDArray, run: MDArray): void => {
    copyInto(OPERATION, column, run);
  };
  // The stored triangle comes last, so that the diagonal is its own.
  forEachStoredColumn(
    symmetry,
    square.transpose(),
    reflectedIn(lines.file, symmetry, values),
    store,
  );
  forEachStoredColumn(symmetry, square, values, store);
  return square;
}

/**
 * Reads a Matrix Market file into a new `SparseMatrix`, or a new `MDArray` for the array form. The
 * dtype is `float64`, `int64`, `uint64` or `complex128`; a pattern gives `float64` ones. A stored
 * triangle is mirrored, and repeats add.
 *
 * @example
 * const text = '%%MatrixMarket matrix coordinate real symmetric\n2 2 1\n2 1 1.5\n';
 * readMatrixMarket(new TextEncoder().encode(text)); // => [[0, 1.5], [1.5, 0]]
 * @throws FormatError for a damaged file or one past a limit; ArgumentError; MemoryError; and errors
 * of the file system.
 */
export function readMatrixMarket(source: Source, options?: TextOptions): SparseMatrix | MDArray {
  refuseSurplus(OPERATION, arguments, 2);
  const { limits, encoding } = checkOptions(OPERATION, options, ['limits', 'encoding']);
  return withSource(OPERATION, source, limits, (file) =>
    scope(() => {
      const lines = new Lines(file, readText(file, encoding));
      const header = readHeader(lines);
      const values = vectorFor(file, FIELDS[header.field] as ElementType, header.count);
      return (header.isCoordinate ? readCoordinates : readArray)(lines, header, values);
    }),
  );
}
