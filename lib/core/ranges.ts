// The two notations for parts of an array, NetCDF's and NumPy's, read into ranges.
import { checkIndex, checkInteger } from './arguments.js';
import { describe } from './describe.js';
import { ArgumentError, IndexError, ShapeError } from './errors.js';
import { checkShape } from './layout.js';

/** Evenly spaced indices along one axis, all of them in bounds. */
export interface Range {
  readonly start: number;
  readonly count: number;
  readonly step: number;
}

/** What becomes of an axis in a view: a range, one index (the axis goes), or a new axis. */
export type Selector = Range | number | 'new';

type Bound = number | null | undefined;

/** An index, `[start, stop, step]` with null for a part left out, or text such as `'::-1, 0'`. */
export type ViewItem = number | string | readonly [start?: Bound, stop?: Bound, step?: Bound];

export const wholeAxis = (count: number): Range => ({ start: 0, count, step: 1 });

function checkStep(operation: string, step: unknown): number {
  if (step === 0) throw ArgumentError.of(operation, 'a step other than 0', '0');
  return checkInteger(operation, 'a step', step);
}

function splitItems(text: string): string[] {
  return text.trim() === '' ? [] : text.split(',').map((item) => item.trim());
}

/** Reads `i` or `start:stop:step`. A part that is left out is undefined. */
function parseItem(operation: string, item: string): (number | undefined)[] {
  const parts = item.split(':').map((part) => part.trim());
  if (item === '' || parts.length > 3 || !parts.every((part) => /^([+-]?\d+)?$/.test(part))) {
    throw ArgumentError.of(operation, 'an index or start:stop:step', describe(item));
  }
  return parts.map((part) => (part === '' ? undefined : Number(part)));
}

/** Reads NetCDF's notation, in which both ends are included and must exist. */
export function regionRanges(operation: string, text: unknown, shape: readonly number[]): Range[] {
  if (typeof text !== 'string') {
    throw ArgumentError.of(operation, `a region such as '0:2, :'`, describe(text));
  }
  const items = splitItems(text).map((item) => parseItem(operation, item));
  if (items.length !== shape.length) {
    throw IndexError.of(operation, `a range for each of ${shape.length} axes`, describe(text));
  }
  return items.map((parts, axis) => {
    const length = shape[axis];
    const [first, last, stride = 1] = parts.length === 1 ? [parts[0], parts[0]] : parts;
    const step = checkInteger(operation, 'a stride', stride, 1);
    if (length === 0 && first === undefined && last === undefined) return wholeAxis(0);
    const start = checkIndex(operation, first ?? 0, length);
    const end = checkIndex(operation, last ?? -1, length);
    if (end < start) {
      throw IndexError.of(operation, 'a range that ends at or after its start', `${start}:${end}`);
    }
    return { start, count: Math.floor((end - start) / step) + 1, step };
  });
}

/** The ranges that begin at `origin` and take `counts` elements, `steps` apart. */
export function sectionRanges(
  operation: string,
  { origin, counts, steps }: { origin: unknown; counts: unknown; steps: unknown },
  shape: readonly number[],
): Range[] {
  const perAxis = (name: string, list: unknown): unknown[] => {
    if (Array.isArray(list) && list.length === shape.length) return list;
    throw ShapeError.of(operation, `${name} for ${shape.length} axes`, describe(list));
  };
  const starts = perAxis('an origin', origin);
  const lengths = checkShape(operation, perAxis('a shape', counts));
  const strides = steps === undefined ? shape.map(() => 1) : perAxis('a stride', steps);
  return shape.map((length, axis) => {
    const count = lengths[axis];
    const step = checkStep(operation, strides[axis]);
    if (count === 0 && starts[axis] === length) return wholeAxis(0);
    const start = checkIndex(operation, starts[axis], length);
    const end = start + Math.max(count - 1, 0) * step;
    if (end < 0 || end >= length) {
      const expected = `a section within the ${length} elements of axis ${axis}`;
      throw IndexError.of(operation, expected, `one from ${start} to ${end}`);
    }
    return { start, count, step };
  });
}

/** Python's slice: `stop` is left out, and ends past the axis are clipped. */
function clippedRange(operation: string, parts: readonly unknown[], length: number): Range {
  const step = checkStep(operation, parts[2] ?? 1);
  const [least, most] = step > 0 ? [0, length] : [-1, length - 1];
  const clip = (bound: unknown, fallback: number): number => {
    if (bound == null) return fallback;
    if (typeof bound !== 'number' || Math.trunc(bound) !== bound) {
      throw IndexError.of(operation, 'whole numbers as the ends of a range', describe(bound));
    }
    return Math.min(Math.max(bound < 0 ? bound + length : bound, least), most);
  };
  const start = clip(parts[0], step > 0 ? least : most);
  const stop = clip(parts[1], step > 0 ? most : least);
  const count = Math.ceil((stop - start) / step);
  return count > 0 ? { start, count, step } : wholeAxis(0);
}

type Token = '...' | 'new' | number | readonly unknown[];

function tokensOf(operation: string, item: unknown): Token[] {
  if (typeof item === 'number' || (Array.isArray(item) && item.length <= 3)) return [item];
  if (typeof item !== 'string') {
    throw ArgumentError.of(operation, 'an index, [start, stop, step] or text', describe(item));
  }
  return splitItems(item).map((text) => {
    if (text === '...') return text;
    if (text === 'None' || text === 'newaxis') return 'new';
    const parts = parseItem(operation, text);
    return parts.length === 1 ? parts[0]! : parts;
  });
}

/** Reads NumPy's notation. Axes that it does not mention are taken whole. */
export function viewSelectors(
  operation: string,
  items: readonly unknown[],
  shape: readonly number[],
): Selector[] {
  const tokens = items.flatMap((item) => tokensOf(operation, item));
  if (!tokens.includes('...')) tokens.push('...');
  if (tokens.indexOf('...') !== tokens.lastIndexOf('...')) {
    throw IndexError.of(operation, `at most one '...'`, describe(items));
  }
  const named = tokens.filter((token) => typeof token !== 'string').length;
  if (named > shape.length) {
    throw IndexError.of(operation, `at most ${shape.length} indices`, String(named));
  }
  let axis = 0;
  return tokens.flatMap((token): Selector | Selector[] => {
    if (token === 'new') return token;
    if (token === '...') return shape.slice(axis, (axis += shape.length - named)).map(wholeAxis);
    const length = shape[axis++];
    return typeof token === 'number'
      ? checkIndex(operation, token, length)
      : clippedRange(operation, token, length);
  });
}
