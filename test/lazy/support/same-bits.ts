import type { MDArray } from '../../../lib';

function numbersOf(array: MDArray<any>): NodeJS.TypedArray {
  const packed = array.copy();
  const width = packed.dtype.startsWith('complex') ? 2 : 1;
  const start = packed.offset * width;
  return (packed.data as NodeJS.TypedArray).subarray(start, start + packed.size * width);
}

const { is: isSame } = Object;

/** Throws unless the dtypes, shapes and bits agree. IEEE 754 leaves the bits of a NaN open. */
export function expectSameBits(actual: MDArray<any>, expected: MDArray<any>): void {
  expect([actual.dtype, actual.shape]).toEqual([expected.dtype, expected.shape]);
  const [got, wanted] = [numbersOf(actual), numbersOf(expected)];
  for (let i = 0; i < wanted.length; i++) {
    if (!isSame(got[i], wanted[i])) throw new Error(`expected ${wanted[i]} at ${i}, got ${got[i]}`);
  }
}
