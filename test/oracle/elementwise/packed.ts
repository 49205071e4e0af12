// Arrays as bytes, and their comparison.
import { MDArray } from '../../../lib';

/** The elements of an array in row-major order. */
export interface Packed {
  dtype: any;
  bytes: Uint8Array;
}

// Within Jest, each mention of a global is a slow lookup.
const { Buffer, Math, Number } = globalThis;
const { is: isSame } = Object;

const bytesOf = (data: any) => Buffer.from(data.buffer, data.byteOffset, data.byteLength);

export function pack(array: MDArray): Packed {
  return { dtype: array.dtype, bytes: bytesOf(array.toTypedArray()) };
}

/** A new array that holds these elements, over and over if it is longer. */
export function unpack({ dtype, bytes }: Packed, shape: number[]): MDArray<any> {
  const array: MDArray<any> = MDArray.zeros(dtype, shape);
  if (array.size > 0) bytesOf(array.data).fill(bytes);
  return array;
}

export interface Tolerance {
  /** In units of the dtype's epsilon, relative to the size of the expected element. */
  epsilons: number;
  /** Whether 0 and -0 pass for each other. */
  mergesZeros: boolean;
}

export const EXACT: Tolerance = { epsilons: 0, mergesZeros: false };

/** Throws at the first element that differs by more than `tolerance`. */
export function expectClose(actual: MDArray, expected: MDArray, label: string, tolerance = EXACT) {
  const [form, wanted] = [actual, expected].map(({ dtype, shape }) => `${dtype}[${shape}]`);
  if (form !== wanted) throw new Error(`${label}: expected ${wanted}, got ${form}`);
  const [ours, theirs]: any[] = [actual.toTypedArray(), expected.toTypedArray()];
  if (bytesOf(ours).equals(bytesOf(theirs))) return;

  const isFloating = /float|complex/.test(actual.dtype);
  const isComplex = actual.dtype.startsWith('complex');
  const [epsilon, leastNormal] =
    ours.BYTES_PER_ELEMENT === 4 ? [2 ** -23, 2 ** -126] : [2 ** -52, 2 ** -1022];
  for (let i = 0; i < ours.length; i++) {
    const [a, b] = [ours[i], theirs[i]];
    if (isSame(a, b) || (tolerance.mergesZeros && a === b)) continue;
    if (isFloating && a !== b && Number.isFinite(b)) {
      const otherPart = isComplex && Number.isFinite(theirs[i ^ 1]) ? theirs[i ^ 1] : 0;
      const size = Math.max(Math.abs(b), Math.abs(otherPart), leastNormal);
      if (Math.abs(a - b) / size <= tolerance.epsilons * epsilon) continue;
    }
    const [got, due] = [a, b].map((value) => (isSame(value, -0) ? '-0' : String(value)));
    throw new Error(`${label}: expected ${due} at ${isComplex ? i >> 1 : i}, got ${got}`);
  }
}
