// Running sums and products.
import { allocate } from '../core/create.js';
import type { MDArray } from '../core/mdarray.js';
import { addon, type Kernel } from '../core/addon.js';
import { DTypeError } from '../core/errors.js';
import { Layout } from '../core/layout.js';
import { callNativeDirectly } from '../core/native.js';
import type { Rational } from '../core/rational.js';
import { laneCount, type Lanes, lanesOf } from './lanes.js';
import { laneCursor, laneReader } from './rational-lanes.js';
import { ARRAY_TYPES, type TotalDType } from './signatures.js';

declare module '../core/addon.js' {
  interface Addon {
    scanLanes: Kernel;
  }
}

/** The options of `cumsum` and `cumprod`. */
export interface CumulativeOptions {
  /** The axis to run along, keeping the shape. Without it, the array is flattened. */
  axis?: number;
  /** Carries the total past NaN, where it would otherwise become NaN. */
  skipNaN?: boolean;
}

// In the order of `ScanOperation` in native/kernels/reduce/scan.h.
const SCANS = ['add', 'mul'] as const;
type Scan = (typeof SCANS)[number];

/** Stores the running totals in `out`, which has the shape of `array`. */
export function scanInto(
  operation: string,
  scan: Scan,
  out: MDArray,
  array: MDArray,
  lanes: Lanes,
): void {
  if (array.type.isNative) {
    const id = SCANS.indexOf(scan);
    callNativeDirectly(
      operation,
      addon.scanLanes,
      id,
      Number(lanes.skipNaN),
      lanes.axisBits,
      out,
      array,
    );
    return;
  }
  const nextLane = laneReader(operation, array, lanes);
  const totals = out.storage.values(operation);
  const cursor = laneCursor(out, lanes);
  for (let lane = 0; lane < laneCount(lanes) && out.size > 0; lane++) {
    let total: Rational | undefined;
    for (const x of nextLane()) totals[cursor.advance()] = total = total ? total[scan](x) : x;
  }
}

function accumulate(
  operation: string,
  scan: Scan,
  array: MDArray,
  options: CumulativeOptions | undefined,
): unknown {
  const lanes = lanesOf(operation, array, options, ['axis', 'skipNaN']);
  const { type } = array;
  if (!type.isNative && type.kind !== 'rational') {
    throw DTypeError.of(operation, 'a numeric dtype', type.name);
  }
  const result = allocate(operation, ARRAY_TYPES.total(type), array.layout);
  scanInto(operation, scan, result, array, lanes);
  if (!lanes.result) result.layout = new Layout([result.size]);
  return result;
}

/**
 * A new array of the running sums. Integers add up in 64 bits, and `float32` in `float64`.
 * @throws DTypeError unless the elements are numbers; IndexError.
 */
function cumsum<Self extends MDArray>(
  this: Self,
  options?: CumulativeOptions,
): MDArray<TotalDType<Self['dtype']>> {
  return accumulate('cumsum', 'add', this, options) as MDArray<TotalDType<Self['dtype']>>;
}

/**
 * A new array of the running products, in the dtype of {@link cumsum}.
 * @throws DTypeError unless the elements are numbers; IndexError.
 */
function cumprod<Self extends MDArray>(
  this: Self,
  options?: CumulativeOptions,
): MDArray<TotalDType<Self['dtype']>> {
  return accumulate('cumprod', 'mul', this, options) as MDArray<TotalDType<Self['dtype']>>;
}

export const cumulative = { cumsum, cumprod };
