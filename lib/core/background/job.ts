// Calls of native tasks on a background thread; see native/bindings/task.h.
import { setTimeout } from 'node:timers/promises';
import { addon, type Handle, type Kernel, type Task } from '../addon.js';
import { begin, fromAddonError, Writer } from '../argument-writer.js';
import { ArgumentError } from '../errors.js';
import { Storage } from '../memory/storage.js';
import type { Strided } from '../native.js';
import { type Signal, throwIfAborted, whileWatching } from './signal.js';
import { nowAndInTurns, type Steps } from './steps.js';

const ENTRIES_PER_STEP = 2 ** 17;

/** The positions in its storage between which an array lies, the last left out. */
export function extentOf({ layout, offset }: Strided): [start: number, end: number] {
  if (layout.size === 0) return [offset, offset];
  let [start, end] = [offset, offset + 1];
  layout.shape.forEach((length, axis) => {
    const reach = (length - 1) * layout.strides[axis];
    if (reach < 0) start += reach;
    else end += reach;
  });
  return [start, end];
}

function* copyExtent(operation: string, to: Strided, from: Strided): Steps<void> {
  const { parts } = from.storage.type;
  const [start, end] = extentOf(from).map((position) => position * parts);
  const shift = (to.offset - from.offset) * parts;
  for (let next = start; next < end; next += ENTRIES_PER_STEP) {
    if (next > start) yield;
    // A user may have read `data` since the call, and transferred its buffer.
    if (from.storage.memory(operation).byteLength === 0) {
      throw ArgumentError.of(operation, 'a live array', 'one whose buffer was detached');
    }
    const piece = from.storage
      .entries(operation)
      .subarray(next, Math.min(next + ENTRIES_PER_STEP, end));
    (to.storage.entries(operation) as Float64Array).set(piece as Float64Array, next + shift);
  }
}

/** Memory that the addon can keep alive by itself, with the layout of `array`. */
function roomForCopy(operation: string, array: Strided): Strided | undefined {
  const [start, end] = extentOf(array);
  const storage = Storage.external(operation, array.storage.type, end - start);
  return storage && { storage, layout: array.layout, offset: array.offset - start };
}

/**
 * V8 answers each large new buffer with a major collection. Those hold up the event loop far less
 * if each has a turn of the loop to itself, and comes before the task takes every core.
 */
async function allocateOneByOne(
  operation: string,
  storages: readonly Storage[],
  signal: Signal,
): Promise<void> {
  for (const storage of storages) {
    await setTimeout();
    throwIfAborted(signal);
    storage.obtainMemory(operation);
  }
  await setTimeout();
}

type JobArgument = number | Strided | { readonly handle: Handle };

function write(operation: string, args: readonly JobArgument[]) {
  const writer = begin(operation);
  for (const arg of args) {
    if (typeof arg === 'number') writer.number(arg);
    else if ('handle' in arg) writer.handle(arg.handle);
    else writer.array(arg);
  }
  return writer;
}

/** Settles when the job has ended, even if it is cancelled: until then it uses its arrays. */
async function runTask(
  operation: string,
  task: Task,
  args: readonly JobArgument[],
  signal: Signal,
  cost: number,
): Promise<number> {
  throwIfAborted(signal);
  let callback!: Parameters<Task>[0];
  const ended = new Promise<number>((resolve, reject) => {
    callback = (result, code, message) => {
      if (code === '') resolve(result);
      // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- It is one.
      else reject(fromAddonError(operation, Object.assign(new Error(message), { code })));
    };
  });
  const job = write(operation, args).call((numbers, ...objects) =>
    task(callback, cost, numbers, ...objects.filter(Boolean)),
  );
  const cancel = (): void => {
    addon.cancelJob(job);
  };
  try {
    return await whileWatching(signal, cancel, ended);
  } finally {
    addon.closeHandle(job);
  }
}

/**
 * `extraCost` is the work beyond one pass over the arrays, in elements, by which the queue tells
 * short jobs from long ones. `prepare` runs first, a little in each turn, while the inputs are held.
 */
export type JobOptions = [signal: Signal, extraCost?: number, prepare?: Steps<void>];

/** A native call in the background, whose arguments are kept until it can start. */
export class Job extends Writer {
  readonly #operation: string;
  readonly #args: JobArgument[] = [];
  /** Positions among the arguments. */
  readonly #inputs: number[] = [];
  readonly #outputs: number[] = [];
  readonly #handles: Handle[] = [];

  constructor(operation: string) {
    super();
    this.#operation = operation;
  }

  number(value: number): this {
    this.#args.push(value);
    return this;
  }

  array(array: Strided): this {
    this.#inputs.push(this.#args.push(array) - 1);
    return this;
  }

  /** It is new and contiguous, and its storage may be deferred. */
  output(array: Strided): this {
    this.#outputs.push(this.#args.push(array) - 1);
    return this;
  }

  handle(handle: Handle): this {
    const shared = addon.shareHandle(handle);
    this.#handles.push(shared);
    this.#args.push({ handle: shared });
    return this;
  }

  /**
   * The inputs may be disposed of, and the handles closed, as soon as this returns. Where the
   * runtime has no external buffers, `kernel` does the work on this thread.
   * @throws ArgumentError if an array is disposed, or its buffer is detached meanwhile; MemoryError.
   */
  async start(
    kernel: Kernel<number>,
    task: Task,
    ...[signal, extraCost = 0, prepare]: JobOptions
  ): Promise<number> {
    const operation = this.#operation;
    const args = this.#args;
    const arrayAt = (position: number) => args[position] as Strided;
    const held: Storage[] = [];
    const pin = (position: number): void => {
      const { storage, layout, offset } = arrayAt(position);
      const pinned = storage.pin(operation);
      held.push(pinned);
      args[position] = { storage: pinned, layout, offset };
    };
    try {
      this.#inputs.forEach(pin);
      if (prepare) await nowAndInTurns(prepare, signal);
      const deferred = this.#outputs.map((i) => arrayAt(i).storage).filter((s) => s.isPending);
      if (deferred.length > 0) await allocateOneByOne(operation, deferred, signal);
      this.#outputs.forEach(pin);

      const sent = [...args];
      let cost = extraCost;
      for (const i of [...this.#inputs, ...this.#outputs]) {
        cost += arrayAt(i).layout.size;
        if (arrayAt(i).storage.isPooled) continue;
        const copy = roomForCopy(operation, arrayAt(i));
        if (!copy) return write(operation, args).call(kernel);
        held.push(copy.storage);
        sent[i] = copy;
      }
      const isCopied = (i: number) => sent[i] !== args[i];
      const copy = (to: JobArgument, from: JobArgument) =>
        nowAndInTurns(copyExtent(operation, to as Strided, from as Strided), signal);

      const copying = this.#inputs.filter(isCopied).map((i) => copy(sent[i], args[i]));
      if (copying.length > 0) await Promise.all(copying);
      const result = await runTask(operation, task, sent, signal, cost);
      for (const i of this.#outputs.filter(isCopied)) await copy(args[i], sent[i]);
      return result;
    } finally {
      for (const storage of held) storage.dispose();
      for (const handle of this.#handles) addon.closeHandle(handle);
    }
  }
}
