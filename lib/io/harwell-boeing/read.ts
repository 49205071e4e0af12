// Harwell-Boeing and Rutherford-Boeing files: compressed columns, or a list of finite elements.
import { checkOptions } from '../../core/arguments.js';
import { TYPES } from '../../core/dtype.js';
import type { MDArray } from '../../core/mdarray.js';
import { scope } from '../../core/memory/scope.js';
import { refuseSurplus } from '../../core/surplus.js';
import { fillWith } from '../../primitives/copy.js';
import { indicesOf } from '../../primitives/sparse/compressed-rows.js';
import type { SparseMatrix } from '../../sparse/matrix/sparse-matrix.js';
import { type Source, withSource } from '../files/source.js';
import { readText, type TextOptions } from '../files/text.js';
import { assemble, matrixOf, vectorFor } from '../matrices/assemble.js';
import { Lines } from '../matrices/lines.js';
import { firstStoredRow, storedCount, withMirrorImages } from '../matrices/symmetry.js';
import { readBlock } from './blocks.js';
import { parseIndex, parseInt64, parseReal } from './fortran-numbers.js';
import { type Header, readHeader } from './header.js';

const OPERATION = 'readHarwellBoeing';
// Two indices and a float64, and their mirror image.
const BYTES_PER_ELEMENT_ENTRY = 32;

/** Where each column or element begins among the indices, from 0. */
function readPointers(lines: Lines, header: Header): Float64Array {
  const { groups, indexCount } = header;
  const pointers = new Float64Array(groups + 1);
  readBlock(lines, header.pointers, parseIndex, pointers, pointers.length);
  const wrong = pointers.findIndex(
    (pointer, k) =>
      (k === 0 ? pointer !== 1 : pointer < pointers[k - 1]) ||
      (k === groups && pointer !== indexCount + 1),
  );
  if (wrong >= 0) {
    const expected = `pointers that rise from 1 to ${indexCount + 1}`;
    throw lines.file.error(`pointer ${wrong + 1}`, expected, String(pointers[wrong]));
  }
  return pointers.map((pointer) => pointer - 1);
}

/** The row of each entry, or the variables of each element, from 0. */
function readIndices(lines: Lines, header: Header): MDArray<'int32'> {
  const indices = vectorFor(lines.file, TYPES.int32, header.indexCount);
  readBlock(
    lines,
    { ...header.indices, name: `indices from 1 to ${header.rows}` },
    (text, field) => {
      const index = parseIndex(text, field) ?? 0;
      return index >= 1 && index <= header.rows ? index - 1 : undefined;
    },
    indicesOf(OPERATION, indices),
    indices.size,
  );
  return indices;
}

function readValues(lines: Lines, { field, values: block }: Header, count: number): MDArray {
  if (!block) {
    const ones = vectorFor(lines.file, TYPES.float64, count);
    fillWith(OPERATION, ones, 1);
    return ones;
  }
  if (count > lines.text.length) {
    throw lines.error(`${count} values`, `a file of only ${lines.text.length} bytes`);
  }
  if (field === 'integer') {
    const integers = vectorFor(lines.file, TYPES.int64, count);
    const out = integers.storage.entries(OPERATION) as BigInt64Array;
    readBlock(lines, block, parseInt64, out, count);
    return integers;
  }
  const type = TYPES[field === 'complex' ? 'complex128' : 'float64'];
  const values = vectorFor<'complex128' | 'float64'>(lines.file, type, count);
  const out = values.storage.entries(OPERATION) as Float64Array;
  readBlock(lines, block, parseReal, out, count * type.parts);
  return values;
}

function readAssembled(lines: Lines, header: Header): SparseMatrix {
  const pointers = readPointers(lines, header);
  const rows = readIndices(lines, header);
  const values = readValues(lines, header, rows.size);
  const columns = vectorFor(lines.file, TYPES.int32, rows.size);
  const columnList = indicesOf(OPERATION, columns);
  for (let j = 0; j < header.groups; j++) columnList.fill(j, pointers[j], pointers[j + 1]);
  const shape = [header.rows, header.groups] as const;
  return assemble(lines.file, shape, header.symmetry, { rows, columns, values });
}

/** Each element is a small dense matrix over its variables, by columns. Overlaps add. */
function readElemental(lines: Lines, header: Header): SparseMatrix {
  const { file } = lines;
  const { symmetry, elementValues } = header;
  const pointers = readPointers(lines, header);
  const variables = indicesOf(OPERATION, readIndices(lines, header));
  const orders = pointers.subarray(1).map((end, element) => end - pointers[element]);
  const count = orders.reduce((sum, order) => sum + storedCount(symmetry, order, order), 0);
  if (header.values && elementValues !== 0 && elementValues !== count) {
    throw file.error('the header', `the ${count} values of the elements`, String(elementValues));
  }
  if (!header.values) file.expand(count * BYTES_PER_ELEMENT_ENTRY, 'the elements');
  const values = readValues(lines, header, count);

  const [rows, columns] = [0, 1].map(() => vectorFor(file, TYPES.int32, count));
  const [rowList, columnList] = [indicesOf(OPERATION, rows), indicesOf(OPERATION, columns)];
  let k = 0;
  orders.forEach((order, element) => {
    const first = pointers[element];
    for (let j = 0; j < order; j++) {
      for (let i = firstStoredRow(symmetry, j); i < order; i++, k++) {
        rowList[k] = variables[first + i];
        columnList[k] = variables[first + j];
      }
    }
  });
  const stored = { rows, columns, values };
  const all = symmetry === 'general' ? stored : withMirrorImages(file, symmetry, stored);
  const matrix = matrixOf(file, [header.rows, header.rows], all);
  // A pattern says where entries are, not how many elements meet there.
  if (!header.values) fillWith(OPERATION, matrix.csr(OPERATION).values, 1);
  return matrix;
}

/**
 * Reads a Harwell-Boeing or Rutherford-Boeing file into a new matrix of `float64`, `int64` or
 * `complex128`; a pattern gives ones. A stored triangle is mirrored, finite elements are assembled,
 * repeats add, and right-hand sides are skipped.
 *
 * @example
 * const lines = ['Diagonal', '3 1 1 1', 'RUA 2 2 2 0', '(3I2) (2I2) (2F4.1)'];
 * const text = [...lines, ' 1 2 3', ' 1 2', ' 1.5 2.5'].join('\n');
 * readHarwellBoeing(new TextEncoder().encode(text)); // => [[1.5, 0], [0, 2.5]]
 * @throws FormatError for a damaged file, one past a limit, or one of rectangular elements;
 * ArgumentError; MemoryError; and errors of the file system.
 */
export function readHarwellBoeing(source: Source, options?: TextOptions): SparseMatrix {
  refuseSurplus(OPERATION, arguments, 2);
  const { limits, encoding } = checkOptions(OPERATION, options, ['limits', 'encoding']);
  return withSource(OPERATION, source, limits, (file) =>
    scope(() => {
      const lines = new Lines(file, readText(file, encoding));
      const header = readHeader(lines);
      const matrix = (header.isElemental ? readElemental : readAssembled)(lines, header);
      if (!header.hasMore && lines.next() !== undefined) {
        throw lines.unexpected('the end of the file after the matrix');
      }
      return matrix;
    }),
  );
}
