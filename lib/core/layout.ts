import { MAX_ELEMENTS, MAX_RANK } from './contract/constants.js';
import { describe, describeShape } from './describe.js';
import { MemoryError, ShapeError } from './errors.js';

export { MAX_ELEMENTS, MAX_RANK };

/** Kernels take a set of axes as one bit for each. */
export const ALL_AXES = 2 ** MAX_RANK - 1;

/** The length of each axis. A lone number stands for one axis. */
export type ShapeLike = readonly number[] | number;

/** Where an array's elements lie, counted in elements from its first. Immutable, so it is shared. */
export class Layout {
  readonly shape: readonly number[];
  readonly strides: readonly number[];
  readonly size: number;
  /** Whether the elements are adjacent, in row-major order. */
  readonly isContiguous: boolean;
  #packed: Layout | undefined;
  // Users get frozen copies: V8 reads frozen arrays more slowly, so the originals stay as they are.
  #publicShape: readonly number[] | undefined;
  #publicStrides: readonly number[] | undefined;

  /** Takes the arrays over. Without `strides`, the layout is row-major. */
  constructor(shape: readonly number[], strides?: readonly number[]) {
    this.shape = shape;
    this.strides = strides ?? rowMajorStrides(shape);
    this.size = sizeOf(shape);
    this.isContiguous = strides === undefined || this.size === 0 || areRowMajor(shape, strides);
    this.#packed = strides === undefined ? this : undefined;
  }

  /** The row-major layout of a shape that may be past the limits. */
  static of(operation: string, shape: readonly number[]): Layout {
    checkLimits(operation, shape);
    return new Layout(shape);
  }

  get rank(): number {
    return this.shape.length;
  }

  /** The row-major layout of the same shape. */
  get packed(): Layout {
    return (this.#packed ??= new Layout(this.shape));
  }

  get publicShape(): readonly number[] {
    return (this.#publicShape ??= Object.freeze([...this.shape]));
  }

  get publicStrides(): readonly number[] {
    return (this.#publicStrides ??= Object.freeze([...this.strides]));
  }
}

export const SCALAR_LAYOUT = new Layout([]);

export function sizeOf(shape: readonly number[]): number {
  let size = 1;
  for (let axis = 0; axis < shape.length; axis++) size *= shape[axis];
  return size;
}

function rowMajorStrides(shape: readonly number[]): number[] {
  const strides = shape.slice();
  for (let axis = shape.length - 1, stride = 1; axis >= 0; axis--) {
    strides[axis] = stride;
    stride *= shape[axis] || 1;
  }
  return strides;
}

function areRowMajor(shape: readonly number[], strides: readonly number[]): boolean {
  for (let axis = shape.length - 1, stride = 1; axis >= 0; stride *= shape[axis--]) {
    if (shape[axis] !== 1 && strides[axis] !== stride) return false;
  }
  return true;
}

export function sameShape(a: readonly number[], b: readonly number[]): boolean {
  if (a.length !== b.length) return false;
  for (let axis = 0; axis < a.length; axis++) if (a[axis] !== b[axis]) return false;
  return true;
}

export function checkRank(operation: string, rank: number): void {
  if (rank > MAX_RANK) throw ShapeError.of(operation, `at most ${MAX_RANK} axes`, String(rank));
}

/** Empty axes count as 1, so that dropping one never gives a shape past the limits. */
export function checkLimits(operation: string, shape: readonly number[]): void {
  checkRank(operation, shape.length);
  let bulk = 1;
  for (const length of shape) bulk *= length || 1;
  if (bulk > MAX_ELEMENTS) {
    throw MemoryError.of(operation, 'at most 2^32 elements', `shape ${describeShape(shape)}`);
  }
}

/** Returns a copy of a user's shape, whose lengths are integers from `least` up. */
export function checkShape(operation: string, shape: unknown, least = 0): number[] {
  const given: unknown = typeof shape === 'number' ? [shape] : shape;
  if (Array.isArray(given)) {
    checkRank(operation, given.length);
    const lengths = Array.from(given as number[]);
    if (lengths.every((length) => Number.isInteger(length) && length >= least)) {
      return lengths.map((length) => length + 0);
    }
  }
  throw ShapeError.of(operation, 'a shape of whole, non-negative lengths', describe(shape));
}

/** The row-major layout of a user's shape. */
export function checkLayout(operation: string, shape: unknown): Layout {
  return Layout.of(operation, checkShape(operation, shape));
}
