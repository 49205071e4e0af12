// Writes the arguments of a native call for native/bindings/argument_reader.h. Only the generated
// calls in contract/ use it.
import type { Handle, Kernel, Memory } from './addon.js';
import { MemoryError } from './errors.js';
import type { Strided } from './native.js';

/** Turns the addon's report of a lack of memory into a MemoryError; leaves any other as it is. */
export function fromAddonError(operation: string, error: unknown): unknown {
  if ((error as { code?: unknown } | undefined)?.code !== 'ENOMEM') return error;
  return MemoryError.of(operation, 'memory to work in', 'too little from the system');
}

/** Takes the arguments of a call in order, whether it is to run now or in the background. */
export abstract class Writer {
  abstract number(value: number): this;
  abstract array(array: Strided): this;
  /** An array that the call writes to. */
  abstract output(array: Strided): this;
  abstract handle(handle: Handle): this;

  flag(value: boolean): this {
    return this.number(value ? 1 : 0);
  }

  /** A whole number modulo 2^64, as its high and low halves. */
  word(value: bigint): this {
    const high = BigInt.asUintN(32, value >> 32n);
    return this.number(Number(high)).number(Number(BigInt.asUintN(32, value)));
  }

  numbers(values: readonly number[]): this {
    for (let i = 0; i < values.length; i++) this.number(values[i]);
    return this;
  }

  arrays(arrays: readonly Strided[]): this {
    for (let i = 0; i < arrays.length; i++) this.array(arrays[i]);
    return this;
  }

  outputs(arrays: readonly Strided[]): this {
    for (let i = 0; i < arrays.length; i++) this.output(arrays[i]);
    return this;
  }

  record<Record>(write: (writer: Writer, record: Record) => unknown, record: Record): this {
    write(this, record);
    return this;
  }
}

// Room for more than a dozen arrays of the highest rank.
const USUAL_LENGTH = 1024;

/** Writes an array's dtype, place and axes from `start` on, and returns where they end. */
function encode(array: Strided, entries: Float64Array, start: number): number {
  const { shape, strides } = array.layout;
  let next = start;
  entries[next++] = array.storage.type.id;
  entries[next++] = byteOffsetOf(array);
  entries[next++] = shape.length;
  for (let axis = 0; axis < shape.length; axis++) {
    entries[next++] = shape[axis];
    entries[next++] = strides[axis];
  }
  return next;
}

/** The writer that no call is using. One that throws or outgrows its buffer does not come back. */
let idle: ArgumentWriter | undefined;

class ArgumentWriter extends Writer {
  operation = '';
  private entries = new Float64Array(USUAL_LENGTH);
  // Asking a typed array for its buffer takes as long as a small operation.
  private buffer = this.entries.buffer;
  private length = 0;
  private readonly objects = Array.from<Memory | Handle | undefined>({ length: 10 });
  private objectCount = 0;

  number(value: number): this {
    if (this.length === this.entries.length) this.grow();
    this.entries[this.length++] = value;
    return this;
  }

  array(array: Strided): this {
    if (this.length + 3 + 2 * array.layout.shape.length > this.entries.length) this.grow();
    this.objects[this.objectCount++] = array.storage.memory(this.operation);
    this.length = encode(array, this.entries, this.length);
    return this;
  }

  output(array: Strided): this {
    return this.array(array);
  }

  handle(handle: Handle): this {
    this.objects[this.objectCount++] = handle;
    return this;
  }

  /** The kernel may be passed `undefined` after its arguments. */
  call<Result = number>(kernel: Kernel<Result>): Result {
    const { buffer, objectCount } = this;
    const o = this.objects as (Memory | Handle)[];
    let result: Result;
    try {
      // A spread would take as long as a small operation.
      if (objectCount <= 3) result = kernel(buffer, o[0], o[1], o[2]);
      else if (objectCount <= 10)
        result = kernel(buffer, o[0], o[1], o[2], o[3], o[4], o[5], o[6], o[7], o[8], o[9]);
      else result = kernel(buffer, ...o.slice(0, objectCount));
    } catch (error) {
      throw fromAddonError(this.operation, error);
    }
    // They are let go, so that they can be collected.
    for (let i = 0; i < objectCount; i++) this.objects[i] = undefined;
    this.length = this.objectCount = 0;
    // eslint-disable-next-line @typescript-eslint/no-this-alias
    if (this.entries.length === USUAL_LENGTH) idle = this;
    return result;
  }

  private grow(): void {
    const { entries } = this;
    this.entries = new Float64Array(2 * entries.length);
    this.entries.set(entries);
    this.buffer = this.entries.buffer;
  }
}

/** Starts a call. A call that begins within it, as from a getter, has a writer of its own. */
export function begin(operation: string): ArgumentWriter {
  const writer = idle ?? new ArgumentWriter();
  idle = undefined;
  writer.operation = operation;
  return writer;
}

/** The buffer of the calls that need no writer. Each fills it and calls at once. */
const direct = new Float64Array(USUAL_LENGTH);
const directBuffer = direct.buffer;

/**
 * Sends two numbers, a few more, one or two inputs and one output. A writer would add a tenth to the
 * time of a 4×4 product. No code of a user runs meanwhile, so one buffer serves.
 */
export function callDirectly<Result = number>(
  operation: string,
  kernel: Kernel<Result>,
  first: number,
  second: number,
  others: readonly number[],
  inputs: readonly Strided[],
  outputs: readonly Strided[],
): Result {
  const middle = inputs.length === 2 ? inputs[1] : outputs[0];
  const memory0 = inputs[0].storage.memory(operation);
  const memory1 = middle.storage.memory(operation);
  const memory2 = outputs[0].storage.memory(operation);
  direct[0] = first;
  direct[1] = second;
  let next = 2;
  for (let i = 0; i < others.length; i++) direct[next++] = others[i];
  next = encode(middle, direct, encode(inputs[0], direct, next));
  if (inputs.length === 2) encode(outputs[0], direct, next);
  try {
    return kernel(directBuffer, memory0, memory1, memory2);
  } catch (error) {
    throw fromAddonError(operation, error);
  }
}

/**
 * The argument buffer for four numbers and where two or three arrays begin. Even a writer's few steps
 * would be a large part of such a call. All is read before any is written, so a call from within
 * does no harm.
 */
export function pack(
  first: number,
  second: number,
  third: number,
  fourth: number,
  out: Strided,
  a: Strided,
  b?: Strided,
): ArrayBuffer {
  const outOffset = byteOffsetOf(out);
  const aOffset = byteOffsetOf(a);
  direct[6] = b ? byteOffsetOf(b) : 0;
  direct[5] = aOffset;
  direct[4] = outOffset;
  direct[3] = fourth;
  direct[2] = third;
  direct[1] = second;
  direct[0] = first;
  return directBuffer;
}

function byteOffsetOf({ storage, offset }: Strided): number {
  return storage.byteOffset + offset * storage.type.itemSize;
}
