// The part of a variable that a read or a write means.
import { checkIndex, checkInteger } from '../../core/arguments.js';
import { describe, describeShape } from '../../core/describe.js';
import { ArgumentError, ShapeError } from '../../core/errors.js';
import { type Range, regionRanges, sectionRanges } from '../../core/ranges.js';

/** Which part of a variable to read, and how. Without a selection, all of it. */
export interface NetCDFReadOptions {
  /** NetCDF's notation, `'0, 2:8:2, :'`: ends are included, and every axis stays. */
  region?: string;
  /** The first element. Zeros unless given. */
  origin?: readonly number[];
  /** How many elements along each axis. All that are left unless given. */
  shape?: readonly number[];
  /** How far apart they lie. Ones unless given. */
  stride?: readonly number[];
  /** Gives the stored values: nothing is unpacked or masked, and text stays bytes. */
  raw?: boolean;
}

function perAxis(
  operation: string,
  name: string,
  list: unknown,
  rank: number,
  fallback: number,
): number[] {
  if (list === undefined) return new Array<number>(rank).fill(fallback);
  if (Array.isArray(list) && list.length === rank) return Array.from(list as number[]);
  throw ShapeError.of(operation, `${name} for ${rank} axes`, describe(list));
}

function checkSteps(operation: string, stride: unknown, rank: number): number[] {
  const steps = perAxis(operation, 'a stride', stride, rank, 1);
  return steps.map((step) => checkInteger(operation, 'a stride', step, 1));
}

export function rangesToRead(
  operation: string,
  { region, origin, shape, stride }: NetCDFReadOptions,
  lengths: readonly number[],
): Range[] {
  if (region !== undefined) {
    if ((origin ?? shape ?? stride) === undefined) return regionRanges(operation, region, lengths);
    throw ArgumentError.of(operation, 'either region or origin, shape and stride', 'both');
  }
  const starts = perAxis(operation, 'an origin', origin, lengths.length, 0);
  const steps = checkSteps(operation, stride, lengths.length);
  const rest = (length: number, axis: number) =>
    starts[axis] === length
      ? 0
      : Math.ceil((length - checkIndex(operation, starts[axis], length)) / steps[axis]);
  return sectionRanges(
    operation,
    { origin: starts, counts: shape ?? lengths.map(rest), steps },
    lengths,
  );
}

/** Missing leading axes of the data count as 1. The first axis may grow up to `maxRecords`. */
export function rangesToWrite(
  operation: string,
  request: { shape: readonly number[]; origin: unknown; stride: unknown },
  lengths: readonly number[],
  maxRecords: number | undefined,
): Range[] {
  const rank = lengths.length;
  const extra = Math.max(request.shape.length - rank, 0);
  if (request.shape.slice(0, extra).some((length) => length !== 1)) {
    throw ShapeError.of(operation, `data of at most ${rank} axes`, describeShape(request.shape));
  }
  const counts = lengths.map((_, axis) => request.shape[request.shape.length - rank + axis] ?? 1);
  const origin = perAxis(operation, 'an origin', request.origin, rank, 0);
  const steps = checkSteps(operation, request.stride, rank);
  const bounds = [...lengths];
  if (maxRecords !== undefined) {
    if (origin[0] < 0) origin[0] = checkIndex(operation, origin[0], lengths[0]);
    bounds[0] = maxRecords;
  }
  return sectionRanges(operation, { origin, counts, steps }, bounds);
}
