// MATLAB keeps arrays column by column, with real and imaginary parts apart.
import { allocate } from '../../core/create.js';
import type { MDArray } from '../../core/mdarray.js';
import { Cursor } from '../../core/cursor.js';
import { type BoxedDType, type ElementType, typeOfData } from '../../core/dtype.js';
import { listOf, watchHeap } from '../../core/engine-limits.js';
import { Layout } from '../../core/layout.js';
import { Storage } from '../../core/memory/storage.js';
import type { Strided } from '../../core/native.js';

export function columnMajor(shape: readonly number[]): Layout {
  return new Layout(shape, new Layout(shape.toReversed()).strides.toReversed());
}

function columnCursor({ layout, offset }: Strided): Cursor {
  const reversed = new Layout(layout.shape.toReversed(), layout.strides.toReversed());
  return new Cursor({ layout: reversed, offset });
}

/** A row-major array of what `valueAt` gives for each column-major position, in turn. */
export function fromColumnOrder<D extends BoxedDType>(
  operation: string,
  type: ElementType<D>,
  layout: Layout,
  valueAt: (position: number) => unknown,
): MDArray<D> {
  const array = allocate(operation, type, layout);
  const cursor = columnCursor(array);
  for (let i = 0; i < layout.size; i++)
    array.storage.write(operation, cursor.advance(), watchHeap(operation, valueAt(i)));
  return array;
}

export function inColumnOrder(operation: string, array: MDArray): unknown[] {
  const cursor = columnCursor(array);
  return listOf(operation, array.size, () => array.storage.read(operation, cursor.advance()));
}

/** A view of the real and one of the imaginary parts; a real array is its only part. */
export function partsOf(operation: string, array: Strided): Strided[] {
  if (array.storage.type.kind !== 'complex') return [array];
  const entries = array.storage.entries(operation);
  const storage = Storage.over(typeOfData(operation, entries), entries);
  const strides = array.layout.strides.map((stride) => 2 * stride);
  const layout = new Layout(array.layout.shape, strides);
  return [0, 1].map((part) => ({ storage, layout, offset: 2 * array.offset + part }));
}

/**
 * Where the characters of each row lie in a char array, whose text runs along the second axis.
 * Rows count in column-major order of the other axes.
 */
export function characterPosition(shape: readonly number[], row: number, column: number): number {
  const [height, width] = shape;
  return (row % height) + height * (column + width * Math.floor(row / height));
}
