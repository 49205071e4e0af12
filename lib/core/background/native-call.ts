// The untyped form of a background call.
import type { Kernel, Task } from '../addon.js';
import type { Argument, Strided } from '../native.js';
import { Job } from './job.js';
import type { Signal } from './signal.js';

export type { Task };
export { extentOf } from './job.js';

/** The last `outputCount` arguments are the outputs. */
export function callNativeAsync(
  operation: string,
  { now, later }: { now: Kernel<number>; later: Task },
  args: readonly Argument[],
  outputCount: number,
  signal: Signal,
  extraCost = 0,
): Promise<number> {
  const job = new Job(operation).list(args.slice(0, args.length - outputCount));
  job.outputs(args.slice(args.length - outputCount) as Strided[]);
  return job.start(now, later, signal, extraCost);
}
