// Reads dense and sparse arrays of numbers.
import { allocate } from '../../core/create.js';
import { describeShape } from '../../core/describe.js';
import { type ElementType, TYPES } from '../../core/dtype.js';
import { Layout } from '../../core/layout.js';
import type { MDArray } from '../../core/mdarray.js';
import { Storage } from '../../core/memory/storage.js';
import { copyInto } from '../../primitives/copy.js';
import { indicesOf } from '../../primitives/sparse/compressed-rows.js';
import { compress } from '../../sparse/matrix/kernels.js';
import { type SparseMatrix, sparseMatrixOf } from '../../sparse/matrix/sparse-matrix.js';
import type { ElementReader } from './elements.js';
import { FLAG } from './format.js';
import { columnMajor, partsOf } from './order.js';

/** The dtype of a class under an array's flags. There are no complex integers. */
function flagged(type: ElementType, flags: number): ElementType {
  if (flags & FLAG.complex) return type === TYPES.float32 ? TYPES.complex64 : TYPES.complex128;
  return flags & FLAG.logical ? TYPES.bool : type;
}

/** A row-major array of `type` from its column-major parts. */
function assemble(
  reader: ElementReader,
  type: ElementType,
  shape: readonly number[],
  parts: Storage[],
): MDArray {
  const { operation } = reader.source;
  const layout = columnMajor(shape);
  for (const part of parts) {
    reader.expand(layout.size * (type.itemSize / type.parts - part.type.itemSize));
  }
  const array = allocate(operation, type, new Layout(shape));
  partsOf(operation, array).forEach((part, i) => {
    copyInto(operation, part, { storage: parts[i], layout, offset: 0 });
  });
  return array;
}

export function readDense(
  reader: ElementReader,
  classType: ElementType,
  flags: number,
  { shape, size }: Layout,
): MDArray {
  const type = flagged(classType, flags);
  const parts = Array.from({ length: type.parts }, () => {
    const element = reader.next('values');
    const stored = reader.typeOf(element, 'values');
    const values = reader.decode(element, stored);
    if (values.length === size) return Storage.over(stored, values);
    throw reader.error(`${size} values for shape ${describeShape(shape)}`, String(values.length));
  });
  return assemble(reader, type, shape, parts);
}

/** The row and the column of each entry. */
function readPattern(reader: ElementReader, [height, width]: readonly number[]) {
  const { operation } = reader.source;
  const indices = reader.integers('row indices');
  const pointers = reader.integers('column pointers');
  if (pointers.length <= width) {
    throw reader.error(`${width + 1} column pointers`, String(pointers.length));
  }
  // There may be room for more entries than there are.
  const count = pointers[width];
  if (pointers[0] !== 0 || count < 0 || count > indices.length) {
    const expected = `column pointers from 0 to at most ${indices.length}`;
    throw reader.error(expected, `ones from ${pointers[0]} to ${count}`);
  }
  const [rows, columns] = [0, 1].map(() => allocate(operation, TYPES.int32, new Layout([count])));
  const [rowOf, columnOf] = [indicesOf(operation, rows), indicesOf(operation, columns)];
  for (let column = 0, k = 0; column < width; column++) {
    const end = pointers[column + 1];
    if (end < k || end > count) {
      throw reader.error(`a column pointer from ${k} to ${count}`, String(end));
    }
    for (; k < end; k++) {
      const row = indices[k];
      if (row < 0 || row >= height) throw reader.error(`a row index below ${height}`, String(row));
      rowOf[k] = row;
      columnOf[k] = column;
    }
  }
  return { rows, columns };
}

export function readSparse(
  reader: ElementReader,
  flags: number,
  shape: readonly number[],
): SparseMatrix {
  if (shape.length !== 2) throw reader.error('a sparse array of two axes', describeShape(shape));
  reader.expand(shape[0] * TYPES.int32.itemSize);
  const { rows, columns } = readPattern(reader, shape);
  const count = rows.size;
  const type = flagged(TYPES.float64, flags);
  const parts = Array.from({ length: type.parts }, () => {
    const element = reader.next('values');
    const claimed = reader.typeOf(element, 'values');
    // MATLAB tags the bytes of a logical matrix as doubles.
    const isMistagged = type === TYPES.bool && element.bytes.length < count * claimed.itemSize;
    const stored = isMistagged ? TYPES.uint8 : claimed;
    const values = reader.decode(element, stored);
    if (values.length >= count) return Storage.over(stored, values);
    throw reader.error(`${count} values`, String(values.length));
  });
  const triplets = { rows, columns, values: assemble(reader, type, [count], parts) };
  return sparseMatrixOf(compress(reader.source.operation, [shape[0], shape[1]], triplets));
}
