import { allocate, viewOf } from '../../core/create.js';
import { type ArrayInput, asArray } from '../../array/intake.js';
import type { MDArray } from '../../core/mdarray.js';
import { refuseSurplus } from '../../core/surplus.js';
import { copyAs, copyInto } from '../../primitives/copy.js';
import { checkChoice, checkFlag, checkOptions } from '../../core/arguments.js';
import { describe } from '../../core/describe.js';
import { type ElementType, TYPES } from '../../core/dtype.js';
import { ArgumentError, DTypeError } from '../../core/errors.js';
import { Layout } from '../../core/layout.js';
import { scope } from '../../core/memory/scope.js';
import { SparseArray } from '../../sparse/list/sparse-array.js';
import { checkMatrixShape } from '../../sparse/matrix/csr.js';
import { tripletsOf } from '../../sparse/matrix/kernels.js';
import { SparseMatrix, sparseMatrixOf } from '../../sparse/matrix/sparse-matrix.js';
import type { FilePath } from '../files/path.js';
import { writeInOrder } from '../files/replace.js';
import {
  lacksNegatives,
  reflected,
  storedCount,
  SYMMETRIES,
  type Symmetry,
} from '../matrices/symmetry.js';
import { type Entries, writeEntries } from './entries.js';
import { type Field, FIELDS, formatHeader } from './header.js';
import { forEachStoredColumn } from './triangle.js';

const OPERATION = 'writeMatrixMarket';
const EXACTLY = { equalNaN: true };

/** The options of {@link writeMatrixMarket}. */
export interface MatrixMarketOptions {
  /** Any but `'general'`, the default, stores only the lower triangle. The matrix must have it. */
  symmetry?: Symmetry;
  /** Stores only where the entries of a sparse matrix are. */
  pattern?: boolean;
  /** Text for the head of the file. It may have several lines. */
  comment?: string;
}

type Body = Omit<Entries, 'isPattern'>;

function fieldOf(values: MDArray): Field {
  const { type } = values;
  if (!type.isNative) throw DTypeError.of(OPERATION, 'real, integer or complex numbers', type.name);
  if (type.parts === 2) return 'complex';
  if (type.kind === 'float') return 'real';
  // Few programs know the unsigned field, so it is kept for values that need it.
  const isHuge = type === TYPES.uint64 && values.size > 0 && (values.max() as bigint) >= 2n ** 63n;
  return isHuge ? 'unsigned-integer' : 'integer';
}

function checkSymmetry(symmetry: Symmetry, values: MDArray, isOwnImage: boolean): void {
  if (isOwnImage && !(symmetry === 'skew-symmetric' && lacksNegatives(values))) return;
  throw ArgumentError.of(OPERATION, `a ${symmetry} matrix`, 'one that is not');
}

function coordinateBody(matrix: SparseMatrix, type: ElementType, symmetry: Symmetry): Body {
  let csr = matrix.csr(OPERATION);
  if (csr.values.type !== type) csr = { ...csr, values: copyAs(OPERATION, csr.values, type) };
  if (symmetry !== 'general') {
    const whole = sparseMatrixOf(csr);
    const image = sparseMatrixOf({ ...csr, values: reflected(symmetry, csr.values) });
    checkSymmetry(symmetry, csr.values, whole.equals(image.transpose(), EXACTLY));
    csr = whole.tril(symmetry === 'skew-symmetric' ? -1 : 0).csr(OPERATION);
  }
  const { rows, columns, values } = tripletsOf(OPERATION, csr);
  return { indices: [rows, columns], values };
}

function arrayBody(matrix: MDArray, type: ElementType, symmetry: Symmetry): Body {
  const transposed = copyAs(OPERATION, matrix.transpose(), type);
  const layout = new Layout([storedCount(symmetry, matrix.shape[0], matrix.shape[1])]);
  if (symmetry === 'general') return { indices: [], values: viewOf(transposed, layout) };
  const whole = transposed.transpose();
  checkSymmetry(symmetry, whole, whole.equals(reflected(symmetry, transposed), EXACTLY));
  const values = allocate(OPERATION, type, layout);
  forEachStoredColumn(symmetry, whole, values, (column, run) => {
    copyInto(OPERATION, run, column);
  });
  return { indices: [], values };
}

/**
 * Writes a sparse matrix in the coordinate form, or a dense one in the array form, with the fewest
 * digits that read back exactly. The file is replaced atomically, and compressed if its name ends in
 * `.gz`.
 *
 * @example
 * writeMatrixMarket('a.mtx', [[2, 1], [1, 3]], { symmetry: 'symmetric' });
 * readMatrixMarket('a.mtx'); // => [[2, 1], [1, 3]]
 * @throws ShapeError unless there are two axes; DTypeError for `rational`, `string` and `object`;
 * ArgumentError for a matrix without the given symmetry; and errors of the file system.
 */
export function writeMatrixMarket(
  path: FilePath,
  matrix: SparseMatrix | SparseArray | ArrayInput,
  options?: MatrixMarketOptions,
): void {
  refuseSurplus(OPERATION, arguments, 3);
  const given = checkOptions(OPERATION, options, ['symmetry', 'pattern', 'comment']);
  const wanted = checkChoice(OPERATION, 'symmetry', given.symmetry ?? 'general', SYMMETRIES);
  const isPattern = checkFlag(OPERATION, 'pattern', given.pattern, false);
  const { comment } = given;
  if (comment !== undefined && typeof comment !== 'string') {
    throw ArgumentError.of(OPERATION, 'comment to be a string', describe(comment));
  }
  scope(() => {
    const listed = matrix instanceof SparseArray ? matrix.toYale() : matrix;
    const source = listed instanceof SparseMatrix ? listed : asArray(OPERATION, listed);
    const isCoordinate = source instanceof SparseMatrix;
    if (isPattern && !isCoordinate) {
      throw ArgumentError.of(OPERATION, 'a sparse matrix for a pattern', 'a dense one');
    }
    const shape = checkMatrixShape(OPERATION, source.shape);
    const kind = fieldOf(isCoordinate ? source.csr(OPERATION).values : source);
    const { indices, values } = isCoordinate
      ? coordinateBody(source, FIELDS[kind], wanted)
      : arrayBody(source, FIELDS[kind], wanted);
    const field = isPattern ? 'pattern' : kind;
    // The format has Hermitian matrices only of complex numbers, and only symmetric patterns.
    const isPlain = isPattern ? wanted !== 'general' : wanted === 'hermitian' && kind !== 'complex';
    const symmetry = isPlain ? 'symmetric' : wanted;
    writeInOrder(OPERATION, path, (append) => {
      append(formatHeader({ isCoordinate, field, symmetry, shape, count: values.size }, comment));
      writeEntries(OPERATION, append, { indices, values, isPattern });
    });
  });
}
