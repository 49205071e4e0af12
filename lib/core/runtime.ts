// The library's settings, and its report of them.
import { addon } from './addon.js';
import { checkFlag, checkInteger, checkOptions } from './arguments.js';
import { native } from './contract/calls.js';
import { MAX_THREADS } from './contract/constants.js';
import { pool, setPoolEnabled } from './memory/default-pool.js';
import { refuseSurplus } from './surplus.js';

/** What {@link info} reports. */
export interface Info {
  /** The instruction set of the kernels in use. The variable `MDARRAY_SIMD` can lower it. */
  simd: 'baseline' | 'avx2' | 'avx512';
  /** How many threads may work on one operation: what `configure` asked for, or else the CPUs. */
  threads: number;
  /** The BLAS library in use. */
  blas: {
    name: string;
    version: string;
    /** The processor family whose kernels OpenBLAS chose. */
    kernel: string;
    /** False if the addon was built against the system's library. */
    bundled: boolean;
  };
  /** The pool from which results take their memory. */
  pool: {
    /** False if new arrays get ordinary ArrayBuffers. */
    enabled: boolean;
    /** The memory that this thread's pool holds, whether in use or free. */
    bytes: number;
    /** The part of it that belongs to arrays, dropped ones too until they are collected. */
    leasedBytes: number;
  };
}

/** What {@link configure} sets. A setting that is left out keeps its value. */
export interface Settings {
  /**
   * How many threads may work on one operation, OpenBLAS's included. No more are used than the
   * process has CPUs, by its affinity and its quota. Holds for the whole process.
   */
  threads?: number;
  /**
   * Whether the pool may ask V8 for garbage collections. Without them it cannot find dropped
   * arrays, so new ones get ordinary ArrayBuffers, which are slower to make. Holds for this thread.
   */
  forcedCollections?: boolean;
}

/** Returns a new report of the SIMD level, the threads, the BLAS and the memory pool. */
export function info(): Info {
  refuseSurplus('info', arguments, 0);
  const { simd, threads, requestedThreads, blasConfig, blasKernel, isBlasBundled } =
    addon.describeRuntime();
  const [name, version] = blasConfig.split(' ');
  return {
    simd,
    threads: requestedThreads || threads,
    blas: { name, version, kernel: blasKernel, bundled: isBlasBundled },
    pool: { enabled: pool.isEnabled, bytes: pool.bytes, leasedBytes: pool.leasedBytes },
  };
}

/**
 * Changes the library's settings.
 * @throws ArgumentError for an unknown setting or a value out of range.
 */
export function configure(settings: Settings): void {
  const operation = 'configure';
  refuseSurplus(operation, arguments, 1);
  const given = checkOptions(operation, settings, ['threads', 'forcedCollections']);
  const { threads, forcedCollections } = given;
  const mayCollect = checkFlag(operation, 'forcedCollections', forcedCollections);
  if (threads !== undefined) {
    const count = checkInteger(operation, 'threads', threads, 1, MAX_THREADS);
    native.setThreads(operation, { count, mayExceedProcessors: false });
  }
  if (forcedCollections !== undefined) setPoolEnabled(mayCollect);
}
