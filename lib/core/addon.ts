// Loads the native addon.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { currentSystem, explainMissing, explainRefused } from './load-failure.js';
import type { TypedArray } from './typed-arrays.js';

/** A binding that reads its numbers from a frame; see native/bindings/frame.h. */
export type Kernel<Result = void> = (
  frame: ArrayBuffer,
  ...memories: (ArrayBuffer | TypedArray)[]
) => Result;

/** What the addon exports. Each module declares the bindings that it alone uses by augmenting this. */
export interface Addon {
  /** Returns undefined where the runtime does not allow external buffers. */
  allocateBlock(bytes: number, useHugePages: boolean): ArrayBuffer | undefined;
  /** Gives a block's pages back to the system. It reads as zeros afterwards. */
  discardBlock(block: ArrayBuffer): void;
  /** A second buffer over the first bytes of a block, which lives as long as either. */
  shareBlock(block: ArrayBuffer, bytes: number): ArrayBuffer | undefined;
  /** Throws if the system could not back that many more bytes. */
  requireMemory(bytes: number): void;
  useHugePages(buffer: ArrayBuffer): void;
  releaseScratch(): void;
  /** Holds `target` weakly, under the number returned. */
  watch(target: object): number;
  watched(watch: number): object | undefined;
  unwatch(watch: number): void;
}

const ROOT = join(__dirname, '..', '..');
const PLATFORM = `${process.platform}-${process.arch}`;
const FOLDERS = [join(ROOT, 'build', 'Release'), join(ROOT, 'prebuilds', PLATFORM)];

// After each call OpenBLAS's threads spin for 2^28 cycles, in the way of our own. It reads this
// variable, the exponent, once while it loads.
const SPIN_VARIABLE = 'OPENBLAS_THREAD_TIMEOUT';
const SPIN_EXPONENT = '20';

function open(file: string): Addon {
  const isSpinSet = SPIN_VARIABLE in process.env;
  if (!isSpinSet) process.env[SPIN_VARIABLE] = SPIN_EXPONENT;
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    return require(file) as Addon;
  } catch (error) {
    const reason = (error as Error).message;
    throw new Error(explainRefused(file, reason, currentSystem()), { cause: error });
  } finally {
    if (!isSpinSet) Reflect.deleteProperty(process.env, SPIN_VARIABLE);
  }
}

function load(): Addon {
  const file = FOLDERS.map((folder) => join(folder, 'mdarray.node')).find(existsSync);
  if (file) return open(file);
  throw new Error(explainMissing(ROOT, currentSystem()));
}

export const addon = load();
