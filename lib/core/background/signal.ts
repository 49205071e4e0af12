// The start of every `…Async` call, and its end when a signal aborts it.
import { describe } from '../describe.js';
import { ArgumentError } from '../errors.js';
import { unscoped } from '../memory/scope-stack.js';

/** The options that every `…Async` call takes. */
export interface AsyncOptions {
  /**
   * An `AbortSignal`. When it aborts, the call rejects at once with its reason, and the work is
   * dropped or stops as soon as it safely can.
   */
  signal?:
    | {
        readonly aborted: boolean;
        readonly reason?: unknown;
        addEventListener(type: 'abort', listener: () => void): void;
        removeEventListener(type: 'abort', listener: () => void): void;
      }
    | undefined;
}

export type Signal = AsyncOptions['signal'];

// One listener serves all the calls that share a signal, as Node warns of more than ten.
const subscriptions = new WeakMap<object, { callbacks: Set<() => void>; listener: () => void }>();

export function throwIfAborted(signal: Signal): void {
  if (signal?.aborted) throw signal.reason;
}

/** Waits for `promise`, and meanwhile calls `callback` if the signal aborts. */
export function whileWatching<Result>(
  signal: Signal,
  callback: () => void,
  promise: Promise<Result>,
): Promise<Result> {
  if (!signal) return promise;
  if (signal.aborted) {
    callback();
    return promise;
  }
  let subscription = subscriptions.get(signal);
  if (!subscription) {
    const all = new Set<() => void>();
    const notify = (): void => {
      for (const each of all) each();
    };
    signal.addEventListener('abort', notify);
    subscriptions.set(signal, (subscription = { callbacks: all, listener: notify }));
  }
  const { callbacks, listener } = subscription;
  callbacks.add(callback);
  return promise.finally(() => {
    callbacks.delete(callback);
    if (callbacks.size > 0) return;
    subscriptions.delete(signal);
    signal.removeEventListener('abort', listener);
  });
}

/** Takes `signal` out of a user's options. Anything else that is wrong with them stays so. */
function splitOptions<Options extends object>(
  operation: string,
  options: (Options & AsyncOptions) | undefined,
): [Options | undefined, Signal] {
  if (typeof options !== 'object' || !('signal' in Object(options))) return [options, undefined];
  const { signal } = options;
  const isSignal = typeof signal?.aborted === 'boolean' && 'addEventListener' in signal;
  if (signal !== undefined && !isSignal) {
    throw ArgumentError.of(operation, 'signal to be an AbortSignal', describe(signal));
  }
  const rest = Object.create(null) as Record<string, unknown>;
  for (const name in options) if (name !== 'signal') rest[name] = options[name as keyof Options];
  return [rest as Options, signal];
}

/**
 * Starts `work` now, with the options other than `signal`. Every error is a rejection. After an
 * abort, `work` goes on unseen until it next looks at the signal, and so can clean up as usual.
 */
export function inBackground<Options extends object, Result>(
  operation: string,
  options: (Options & AsyncOptions) | undefined,
  work: (options: Options | undefined, signal: Signal) => Promise<Result>,
): Promise<Result> {
  return new Promise((resolve, reject) => {
    const [rest, signal] = splitOptions(operation, options);
    throwIfAborted(signal);
    // A scope that ends before the call does must not take the outputs with it.
    const result = unscoped(() => work(rest, signal));
    const abort = (): void => {
      // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- The user's own.
      reject(signal?.reason);
    };
    whileWatching(signal, abort, result).then(resolve, reject);
  });
}
