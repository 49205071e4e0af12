// Arrays of one shape that lie in memory in different ways, and the sizes where kernels change path.
import { MDArray } from '../../lib';
import { type RealDType, type Stored, positionsOf, randomValues, sizeOf } from './elements';

/** Makes a writable array of zeros. */
export type Layout = (dtype: RealDType, shape: number[]) => MDArray<any>;

function viewOf(storedLength: (length: number) => number, range: string): Layout {
  return (dtype, shape) => {
    const stored = MDArray.zeros(dtype, shape.map(storedLength));
    return shape.length === 0 ? stored : stored.view(shape.map(() => range).join());
  };
}

export const LAYOUTS = {
  contiguous: (dtype, shape) => MDArray.zeros(dtype, shape),
  /** Rows with gaps between them, which start off any vector boundary. */
  inset: viewOf((length) => length + 2, '1:-1'),
  strided: viewOf((length) => 2 * length, '::2'),
  reversed: viewOf((length) => length, '::-1'),
  transposed: (dtype, shape) => MDArray.zeros(dtype, [...shape].reverse()).transpose(),
} satisfies Record<string, Layout>;

/** An array in this layout that holds `values`, given in row-major order. */
export function laidOut(layout: Layout, dtype: RealDType, shape: number[], values: Stored[]) {
  const array = layout(dtype, shape);
  const data: any = array.data;
  positionsOf(shape, array.strides, array.offset).forEach((at, i) => (data[at] = values[i]));
  return array;
}

export function randomArray(
  layout: Layout,
  dtype: RealDType,
  shape: number[],
  random: () => number,
) {
  return laidOut(layout, dtype, shape, randomValues(dtype, sizeOf(shape), random));
}

export const around = (...lengths: number[]) => lengths.flatMap((n) => [n - 1, n, n + 1]);

/** Lengths on both sides of every vector's lanes, and of four vectors' at once. */
export const VECTOR_LENGTHS = [0, 1, 2, ...around(4, 8, 16, 32, 64, 128, 256)];

/** Elements that a walk takes at once through a buffer: kBlockLength in flat_view.h. */
export const BLOCK_LENGTH = 1024;

/** Bytes from which the lightest kernel is threaded: twice kParallelGrainBytes in walk.h. */
export const THREADED_BYTES = 128 << 10;
