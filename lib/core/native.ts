// Calls of native kernels. The numbers of a call travel in one reused Float64Array, the frame.
import type { Kernel } from './addon.js';
import { type Argument, fromAddonError } from './argument-writer.js';
import { ELEMENT_TYPES, type ElementType } from './dtype.js';
import { type Layout, SCALAR_LAYOUT } from './layout.js';
import { Storage } from './memory/storage.js';
import type { TypedArray } from './typed-arrays.js';

/** What a kernel needs to know of an array. */
export interface Strided {
  readonly storage: Storage;
  readonly layout: Layout;
  readonly offset: number;
}

export type { Argument };

// Room for more than a dozen arrays of the highest rank.
const frame = new Float64Array(1024);
const frameBuffer = frame.buffer;

function byteOffsetOf({ storage, offset }: Strided): number {
  return storage.byteOffset + offset * storage.type.itemSize;
}

function encode(array: Strided, start: number, numbers = frame): number {
  const { shape, strides } = array.layout;
  let next = start;
  numbers[next++] = array.storage.type.id;
  numbers[next++] = byteOffsetOf(array);
  numbers[next++] = shape.length;
  for (let axis = 0; axis < shape.length; axis++) {
    numbers[next++] = shape[axis];
    numbers[next++] = strides[axis];
  }
  return next;
}

/** Returns how many numbers there are. Those that do not fit are dropped. */
function encodeAll(
  operation: string,
  args: readonly Argument[],
  numbers: typeof frame,
  memories: (ArrayBuffer | TypedArray)[],
): number {
  let next = 0;
  for (const arg of args) {
    if (typeof arg === 'number') {
      numbers[next++] = arg;
    } else {
      memories.push(arg.storage.memory(operation));
      next = encode(arg, next, numbers);
    }
  }
  return next;
}

/**
 * Calls `kernel` with numbers and arrays in the order in which it reads them. Flags pass as 0 or 1.
 * @throws ArgumentError if an array is disposed; MemoryError.
 */
export function callNative<Result>(
  operation: string,
  kernel: Kernel<Result>,
  ...args: readonly Argument[]
): Result {
  return callNativeWith(operation, kernel, args);
}

/** {@link callNative} for a list of arguments, which may be too long for the shared frame. */
export function callNativeWith<Result>(
  operation: string,
  kernel: Kernel<Result>,
  args: readonly Argument[],
): Result {
  const memories: (ArrayBuffer | TypedArray)[] = [];
  const length = encodeAll(operation, args, frame, memories);
  let buffer = frameBuffer;
  if (length > frame.length) {
    const numbers = new Float64Array(length);
    encodeAll(operation, args, numbers, []);
    buffer = numbers.buffer;
  }
  try {
    return kernel(buffer, ...memories);
  } catch (error) {
    throw fromAddonError(operation, error);
  }
}

/**
 * {@link callNative} for two or three numbers, then two or three arrays. It makes no lists, which
 * would take as long as a small operation.
 */
export function callNativeDirectly<Result>(
  operation: string,
  kernel: Kernel<Result>,
  first: number,
  second: number,
  third: number | undefined,
  out: Strided,
  a: Strided,
  b?: Strided,
): Result {
  frame[0] = first;
  frame[1] = second;
  if (third !== undefined) frame[2] = third;
  const next = encode(a, encode(out, third === undefined ? 2 : 3));
  if (b) encode(b, next);
  const outMemory = out.storage.memory(operation);
  const aMemory = a.storage.memory(operation);
  try {
    return kernel(frameBuffer, outMemory, aMemory, b ? b.storage.memory(operation) : aMemory);
  } catch (error) {
    throw fromAddonError(operation, error);
  }
}

/**
 * {@link callNativeDirectly} for a new `out` and contiguous operands of its size, or a `b` of one
 * element. Only where they begin is sent; see `Frame::elements`.
 */
export function callNativePacked(
  operation: string,
  kernel: Kernel,
  first: number,
  second: number,
  out: Strided,
  a: Strided,
  b: Strided = a,
): void {
  const { size } = out.layout;
  frame[0] = first;
  frame[1] = second;
  frame[2] = size;
  frame[3] = b.layout.size === size ? 0 : 1;
  frame[4] = out.storage.byteOffset;
  frame[5] = byteOffsetOf(a);
  frame[6] = byteOffsetOf(b);
  kernel(
    frameBuffer,
    out.storage.memory(operation),
    a.storage.memory(operation),
    b.storage.memory(operation),
  );
}

const SLOT_COUNT = 3;
const scalarSlots: (Strided | undefined)[] = Array.from({
  length: SLOT_COUNT * ELEMENT_TYPES.length,
});

/**
 * A reused array of one element, to carry a scalar into or out of a call. Each of the three slots
 * keeps its value until the next call that uses it.
 */
export function scalarSlot(type: ElementType, slot = 0): Strided {
  return (scalarSlots[SLOT_COUNT * type.id + slot] ??= {
    storage: Storage.unpooled('scalar', type, 1),
    layout: SCALAR_LAYOUT,
    offset: 0,
  });
}

/** A {@link scalarSlot} that holds `element`. */
export function scalarOperand(type: ElementType, element: unknown, slot = 0): Strided {
  const operand = scalarSlot(type, slot);
  operand.storage.write('scalar', 0, element);
  return operand;
}
