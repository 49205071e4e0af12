// Calls of native tasks on a background thread; see native/bindings/task.h.
import { setTimeout } from 'node:timers/promises';
import type { Kernel } from '../addon.js';
import { ArgumentError } from '../errors.js';
import { Storage } from '../memory/storage.js';
import { type Argument, callNativeWith, fromAddonError, type Strided } from '../native.js';
import { type Signal, throwIfAborted, whileWatching } from './signal.js';
import { nowAndInTurns, type Steps } from './steps.js';

type Callback = (result: number, errorCode: string, errorMessage: string) => void;

/** The background form of a kernel. It returns the means to cancel the job. */
export type Task = (callback: Callback, cost: number, ...call: Parameters<Kernel>) => () => void;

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

/** The array itself if the addon can hold its memory, or else room for a copy that it can hold. */
function standInFor(operation: string, array: Strided): Strided | undefined {
  if (array.storage.isPooled) return array;
  const [start, end] = extentOf(array);
  const storage = Storage.external(operation, array.storage.type, end - start);
  return storage && { storage, layout: array.layout, offset: array.offset - start };
}

/**
 * V8 answers each large new buffer with a major collection. In turns of their own, and before the
 * task takes every core, those hold up the event loop far less.
 */
async function obtainInTurns(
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

/** Settles when the job has ended, even if it is cancelled: until then it uses its arrays. */
function start(
  operation: string,
  task: Task,
  args: readonly Argument[],
  signal: Signal,
  extraCost: number,
): Promise<number> {
  throwIfAborted(signal);
  const cost = args.reduce<number>(
    (sum, arg) => sum + (typeof arg === 'number' ? 0 : arg.layout.size),
    extraCost,
  );
  let cancel = (): void => undefined;
  const ended = new Promise<number>((resolve, reject) => {
    const callback: Callback = (result, code, message) => {
      if (code === '') resolve(result);
      else reject(Object.assign(new Error(message), { code }));
    };
    cancel = callNativeWith(operation, (...call) => task(callback, cost, ...call), args);
  });
  return whileWatching(signal, cancel, ended).catch((error: unknown) => {
    throw fromAddonError(operation, error);
  });
}

/**
 * {@link callNativeWith} in the background. The last `outputCount` arguments are new, contiguous arrays
 * that the task fills, whose storage may be deferred. The others may be disposed of as soon as this
 * returns. Where the runtime has no external buffers, the work is done on this thread.
 * `extraCost` is the work beyond one pass over the arrays, in elements; see native/runtime/job_queue.h.
 * @throws ArgumentError if an array is disposed, or its buffer is detached meanwhile; MemoryError.
 */
export async function callNativeAsync(
  operation: string,
  kernels: { now: Kernel<number>; later: Task },
  args: readonly Argument[],
  outputCount: number,
  signal: Signal,
  extraCost = 0,
): Promise<number> {
  const firstOutput = args.length - outputCount;
  const deferred = args
    .slice(firstOutput)
    .flatMap((arg) => (typeof arg !== 'number' && arg.storage.isPending ? [arg.storage] : []));
  const held: Storage[] = [];
  try {
    const copies: { original: Strided; copy: Strided; isOutput: boolean }[] = [];
    const standIns: Argument[] = [];
    for (const [i, arg] of args.entries()) {
      // The inputs are pinned by now.
      if (i === firstOutput && deferred.length > 0) {
        await obtainInTurns(operation, deferred, signal);
      }
      if (typeof arg === 'number') {
        standIns.push(arg);
        continue;
      }
      const original = {
        storage: arg.storage.pin(operation),
        layout: arg.layout,
        offset: arg.offset,
      };
      held.push(original.storage);
      const copy = standInFor(operation, original);
      if (!copy) {
        for (const storage of deferred) storage.obtainMemory(operation);
        return callNativeWith(operation, kernels.now, args);
      }
      standIns.push(copy);
      if (copy === original) continue;
      held.push(copy.storage);
      copies.push({ original, copy, isOutput: i >= firstOutput });
    }
    const inputs = copies.filter(({ isOutput }) => !isOutput);
    const copying = inputs.map(({ original, copy }) =>
      nowAndInTurns(copyExtent(operation, copy, original), signal),
    );
    if (copying.length > 0) await Promise.all(copying);
    const result = await start(operation, kernels.later, standIns, signal, extraCost);
    for (const { original, copy, isOutput } of copies) {
      if (isOutput) await nowAndInTurns(copyExtent(operation, original, copy), signal);
    }
    return result;
  } finally {
    for (const storage of held) storage.dispose();
  }
}
