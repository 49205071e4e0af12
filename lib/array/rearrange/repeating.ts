// Copies in which elements occur many times.
import {
  type AxisArgument,
  axisFrom,
  checkAxis,
  checkChoice,
  checkFlag,
  checkInteger,
  checkOptions,
} from '../../core/arguments.js';
import { allocate } from '../../core/create.js';
import { describe, describeShape } from '../../core/describe.js';
import { type DType, TYPES } from '../../core/dtype.js';
import { ArgumentError, DTypeError, ShapeError } from '../../core/errors.js';
import { checkRank, checkShape, Layout, type ShapeLike } from '../../core/layout.js';
import type { MDArray } from '../../core/mdarray.js';
import { annotate, TAKES_SHAPE } from '../../core/surplus.js';
import { copyAs, copyInto } from '../../primitives/copy.js';
import { GATHER } from '../../primitives/picks.js';
import { apply } from '../../primitives/primitive.js';
import { reshape } from '../axes.js';
import { item } from '../export.js';
import { type ArrayInput, asArray, type DTypeOfInput } from '../intake.js';

type Axis = readonly [length: number, stride: number];

function axesOf({ layout }: MDArray): Axis[] {
  return layout.shape.map((length, axis) => [length, layout.strides[axis]]);
}

/** A new array of `shape` that holds what `axes` over `array`'s storage give in row-major order. */
function copyThrough<D extends DType>(
  operation: string,
  array: MDArray<D>,
  axes: readonly Axis[],
  shape: readonly number[],
): MDArray<D> {
  const result = allocate(operation, array.type, Layout.of(operation, shape));
  // At most 32 axes longer than 1 fit in an array, however many were given.
  const kept = result.size === 0 ? [[0, 0]] : axes.filter(([length]) => length > 1);
  const layout = new Layout(
    kept.map(([length]) => length),
    kept.map(([, stride]) => stride),
  );
  const source = { storage: array.storage, layout, offset: array.offset };
  copyInto(operation, { storage: result.storage, layout: layout.packed, offset: 0 }, source);
  return result as MDArray<D>;
}

/** Each index from 0 up, as many times as `counts` says. */
function repeatedIndices(operation: string, counts: MDArray, length: number): MDArray {
  if (counts.ndim !== 1 || counts.size !== length) {
    const expected = `one count, or a list of ${length}`;
    throw ShapeError.of(operation, expected, `shape ${describeShape(counts.shape)}`);
  }
  const times = copyAs(operation, counts, TYPES.float64).storage.entries(operation) as Float64Array;
  let total = 0;
  for (let i = 0; i < length; i++) total += checkInteger(operation, 'a count', times[i], 0);
  const indices = allocate(operation, TYPES.uint32, Layout.of(operation, [total]));
  const entries = indices.storage.entries(operation) as Uint32Array;
  for (let i = 0, next = 0; i < length; i++) {
    for (const end = next + times[i]; next < end; next++) entries[next] = i;
  }
  return indices;
}

export function tile<D extends DType>(array: MDArray<D>, counts: ShapeLike): MDArray<D> {
  const times = checkShape('tile', counts);
  const own = axesOf(array);
  while (times.length < own.length) times.unshift(1);
  while (own.length < times.length) own.unshift([1, 0]);
  const axes = own.flatMap((axis, i): Axis[] => [[times[i], 0], axis]);
  const shape = own.map(([length], i) => length * times[i]);
  return copyThrough('tile', array, axes, shape);
}

export function repeat<D extends DType>(
  array: MDArray<D>,
  counts: unknown,
  axis?: unknown,
): MDArray<D> {
  const operation = 'repeat';
  const isFlat = axis === undefined;
  const first = isFlat ? 0 : checkAxis(operation, axis, array.ndim);
  const last = isFlat ? array.ndim : first + 1;
  const length = isFlat ? array.size : array.layout.shape[first];
  const given = asArray(operation, counts);
  if (!given.type.isInteger && given.type.kind !== 'float') {
    throw DTypeError.of(operation, 'whole numbers as counts', `${given.dtype} ones`);
  }
  if (given.size !== 1) {
    const indices = repeatedIndices(operation, given, length);
    return apply(operation, GATHER, { first, last, areDistinct: false }, [
      array,
      indices,
    ]) as MDArray<D>;
  }
  const count = checkInteger(operation, 'a count', Number(item(given)), 0);
  const shape = array.layout.shape.toSpliced(first, last - first, length * count);
  return copyThrough(operation, array, axesOf(array).toSpliced(last, 0, [count, 0]), shape);
}

export const repeating = {
  /**
   * A new array of this one laid end to end `counts[i]` times along each axis. The counts and the
   * shape are aligned at their ends, and the shorter is filled up with 1s.
   * @example
   * MDArray.from([1, 2]).tile([2, 2]); // => [[1, 2, 1, 2], [1, 2, 1, 2]]
   * @throws ShapeError for counts that are not whole and non-negative; MemoryError.
   */
  tile<D extends DType>(this: MDArray<D>, counts: ShapeLike): MDArray<D> {
    return tile(this, counts);
  },

  /**
   * A new array in which each slice along `axis` occurs `counts` times in a row: one count for all,
   * or one for each. Without an axis, it repeats the elements of the flattened array.
   * @example
   * MDArray.from([7, 8]).repeat([1, 3]); // => [7, 8, 8, 8]
   * @throws ArgumentError for a count that is not whole and non-negative; ShapeError for the wrong
   * number of counts; DTypeError; IndexError; MemoryError.
   */
  repeat<D extends DType>(
    this: MDArray<D>,
    counts: number | ArrayInput,
    axis?: AxisArgument,
  ): MDArray<D> {
    return repeat(this, counts, axisFrom('repeat', axis));
  },
};

annotate(repeating, { tile: TAKES_SHAPE });

/** How `MDArray.meshgrid` lays its grids out. */
export interface MeshgridOptions {
  /** With `'xy'`, the default, the first vector runs along axis 1 and the second along axis 0. */
  indexing?: 'xy' | 'ij';
  /** Gives each grid length 1 on every axis but its own, ready to broadcast. */
  sparse?: boolean;
}

/** One grid for each vector, in that vector's dtype. */
export type Grids<Vectors> = { -readonly [K in keyof Vectors]: MDArray<DTypeOfInput<Vectors[K]>> };

export function meshgrid(vectors: unknown, options?: MeshgridOptions): MDArray[] {
  const operation = 'meshgrid';
  const given = checkOptions(operation, options, ['indexing', 'sparse']);
  const indexing = checkChoice(operation, 'indexing', given.indexing, ['xy', 'ij']);
  const isSparse = checkFlag(operation, 'sparse', given.sparse);
  if (!Array.isArray(vectors)) {
    throw ArgumentError.of(operation, 'a list of vectors', describe(vectors));
  }
  checkRank(operation, vectors.length);
  const lines = Array.from(vectors, (vector) => reshape(asArray(operation, vector), [-1]));
  const isSwapped = indexing === 'xy' && lines.length > 1;
  const axisOf = (i: number): number => (isSwapped && i < 2 ? 1 - i : i);
  const lengths = lines.map((_, axis) => lines[axisOf(axis)].size);
  return lines.map((line, i) => {
    const own = axisOf(i);
    const shape = lengths.map((length, axis) => (isSparse && axis !== own ? 1 : length));
    const axes = shape.map((length, axis): Axis => (axis === own ? axesOf(line)[0] : [length, 0]));
    return copyThrough(operation, line, axes, shape);
  });
}

export const grids = {
  /**
   * For each vector, a new array of its coordinate at every point of the grid that they span.
   * @example
   * const [x, y] = MDArray.meshgrid([[1, 2, 3], [4, 5]]);
   * x; // => [[1, 2, 3], [1, 2, 3]]
   * y; // => [[4, 4, 4], [5, 5, 5]]
   * @throws ArgumentError without a list of vectors; ShapeError past 32 of them; MemoryError.
   */
  meshgrid<Vectors extends readonly ArrayInput[] | []>(
    vectors: Vectors,
    options?: MeshgridOptions,
  ): Grids<Vectors> {
    return meshgrid(vectors, options) as Grids<Vectors>;
  },
};
