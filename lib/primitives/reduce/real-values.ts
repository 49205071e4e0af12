// Prepares elements for the kernels, which compute in doubles. Rationals are rounded, and 64-bit
// integers are moved near zero for the statistics that depend only on their differences.
import { native } from '../../core/contract/calls.js';
import { allocate } from '../../core/create.js';
import { type ElementType, TYPES } from '../../core/dtype.js';
import { DTypeError } from '../../core/errors.js';
import { ALL_AXES, Layout } from '../../core/layout.js';
import type { MDArray } from '../../core/mdarray.js';
import { scalarOperand, scalarSlot, type Strided } from '../../core/native.js';
import { copyAs, copyInto } from '../copy.js';
import { laneCount, type Lanes, repeatAlongLanes } from './lanes.js';

/** @throws DTypeError unless the dtype holds real numbers. */
export function checkReal(operation: string, type: ElementType): void {
  const isReal = type.isNative ? type.kind !== 'complex' : type.kind === 'rational';
  if (!isReal) throw DTypeError.of(operation, 'a real dtype', type.name);
}

/** @throws DTypeError unless the dtype holds numbers, which may be complex. */
export function checkNumeric(operation: string, type: ElementType): void {
  if (type.isNative || type.kind === 'rational') return;
  throw DTypeError.of(operation, 'a numeric dtype', type.name);
}

/** `array` as the addon can read it: itself, or a rounded copy if it is rational. */
export function realValues(operation: string, array: MDArray): MDArray {
  checkReal(operation, array.type);
  return array.type.isNative ? array : copyAs(operation, array, TYPES.float64);
}

// The other two slots may hold the result and an operand of the primitive that is running.
const SPARE_SLOT = 2;

/** A statistic of all the elements of a real, native array, as a double. */
export function foldAll(
  operation: string,
  reduction: 'min' | 'max' | 'mean',
  array: Strided,
  skipNaN = false,
): number {
  const out = scalarSlot(TYPES.float64, SPARE_SLOT);
  native.reduceLanes(operation, { reduction, skipNaN, axes: ALL_AXES, out, array });
  return out.storage.read(operation, 0) as number;
}

/** Whether `array` has 64-bit integers that a double may round. */
export function hasWideIntegers(operation: string, array: MDArray): boolean {
  if (!array.type.isBigInt || array.size === 0) return false;
  return (
    foldAll(operation, 'max', array) >= 2 ** 53 || foldAll(operation, 'min', array) <= -(2 ** 53)
  );
}

/** 64-bit `integers` less `origins`, which broadcast, in float64. Those near them lose no digit. */
function offsetsFrom(operation: string, integers: MDArray, origins: Strided): MDArray {
  // Each offset takes the place of its origin.
  const result = allocate(operation, TYPES.float64, integers.layout);
  copyInto(operation, result, origins);
  const packed = copyAs(operation, integers, integers.type);
  const offsets = result.storage.entries(operation) as Float64Array;
  const { buffer, byteOffset } = packed.storage.entries(operation);
  const words = new Uint32Array(buffer, byteOffset, 2 * offsets.length);
  const isSigned = integers.type.kind === 'signed';
  for (let i = 0; i < offsets.length; i++) {
    const high = isSigned ? words[2 * i + 1] | 0 : words[2 * i + 1];
    offsets[i] = high * 2 ** 32 - offsets[i] + words[2 * i];
  }
  packed.dispose();
  return result;
}

/** {@link realValues}, less the mean of each lane if a double would round them. */
export function centred(operation: string, array: MDArray, lanes: Lanes): MDArray {
  if (!hasWideIntegers(operation, array)) return realValues(operation, array);
  const out = allocate(operation, TYPES.float64, new Layout([laneCount(lanes)]));
  const axes = lanes.axisBits;
  native.reduceLanes(operation, { reduction: 'mean', skipNaN: false, axes, out, array });
  return offsetsFrom(operation, array, repeatAlongLanes(out, array, lanes));
}

/** {@link realValues} and `point`, moved alike if a double would round the integers near it. */
export function about(operation: string, array: MDArray, point: number): [MDArray, point: number] {
  const isWide = array.type.isBigInt && Number.isInteger(point) && !Number.isSafeInteger(point);
  return isWide
    ? [offsetsFrom(operation, array, scalarOperand(TYPES.float64, point, SPARE_SLOT)), 0]
    : [realValues(operation, array), point];
}
