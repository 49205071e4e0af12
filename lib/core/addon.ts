// Loads the native addon.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { currentSystem, explainMissing, explainRefused } from './load-failure.js';
import type { BlockSource, Watcher } from './memory/host.js';
import type { TypedArray } from './typed-arrays.js';

export type Memory = ArrayBuffer | TypedArray;

declare const handleType: unique symbol;

/**
 * Stands for a native object. It is freed when it is closed, when its worker ends, or in a turn of
 * the event loop after it is collected; a loop that makes many must close them.
 */
export interface Handle<Type extends string = string> {
  readonly [handleType]: Type;
}

/** A binding of the contract. It takes the argument buffer, then each array's memory and each handle. */
export type Kernel<Result = void> = (
  numbers: ArrayBuffer,
  ...objects: (Memory | Handle)[]
) => Result;

/** The background form of a kernel. `cancelJob` takes its result. */
export type Task = (
  callback: (result: number, errorCode: string, errorMessage: string) => void,
  cost: number,
  ...call: Parameters<Kernel>
) => Handle<'Job'>;

/** The addon's functions of JavaScript values. Its kernels are called through contract/calls.ts. */
export interface Addon extends BlockSource, Watcher {
  /** Fills a zeroed buffer from the start of a block. A move empties the block as it goes. */
  copyBlock(to: ArrayBuffer, block: ArrayBuffer, isMove: boolean): void;
  useHugePages(buffer: ArrayBuffer): void;
  /** Whether V8 is marking the heap for a major collection that began after the first call. */
  readonly isMarking: () => boolean;
  /** What the process may still use. `root` is the folder that holds /proc and /sys. */
  measureAllowance(root: string): { processors: number; bytes: number };
  /** A second handle to the same object, which lasts until both are closed. */
  shareHandle<Type extends string>(handle: Handle<Type>): Handle<Type>;
  closeHandle(handle: Handle): void;
  /** Those that are open in the whole process. */
  countHandles(): number;
  cancelJob(job: Handle<'Job'>): void;
  describeRuntime(): {
    simd: 'baseline' | 'avx2' | 'avx512';
    /** Those in use, and those that were asked for or else 0. */
    threads: number;
    requestedThreads: number;
    blasConfig: string;
    blasKernel: string;
    isBlasBundled: boolean;
  };
  /** `results` gives, by the id of the operands' dtype, the result's; or -1 for no loop. */
  describeOps(): { name: string; arity: number; results: Int8Array }[];
}

const ROOT = join(__dirname, '..', '..');
const PLATFORM = `${process.platform}-${process.arch}`;
const FOLDERS = [join(ROOT, 'build', 'Release'), join(ROOT, 'prebuilds', PLATFORM)];

// OpenBLAS reads these once, while it loads. It would start a thread with a buffer for each CPU of
// the machine, before we give it our count. After each call its threads would spin for 2^28 cycles.
const BLAS_VARIABLES = { OPENBLAS_NUM_THREADS: '1', OPENBLAS_THREAD_TIMEOUT: '20' };

function open(file: string): Addon {
  const unset = Object.entries(BLAS_VARIABLES).filter(([name]) => !(name in process.env));
  for (const [name, value] of unset) process.env[name] = value;
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    return require(file) as Addon;
  } catch (error) {
    const reason = (error as Error).message;
    throw new Error(explainRefused(file, reason, currentSystem()), { cause: error });
  } finally {
    for (const [name] of unset) Reflect.deleteProperty(process.env, name);
  }
}

function load(): Addon {
  const file = FOLDERS.map((folder) => join(folder, 'mdarray.node')).find(existsSync);
  if (file) return open(file);
  throw new Error(explainMissing(ROOT, currentSystem()));
}

export const addon = load();
