// NumPy's broadcasting: shapes are aligned at their last axes, and a length of 1 stretches.
import { describeShape } from './describe.js';
import { ShapeError } from './errors.js';
import { Layout, sameShape, SCALAR_LAYOUT } from './layout.js';

export function broadcastsTo(shape: readonly number[], target: readonly number[]): boolean {
  const lead = target.length - shape.length;
  if (lead < 0) return false;
  for (let axis = 0; axis < shape.length; axis++) {
    if (shape[axis] !== 1 && shape[axis] !== target[lead + axis]) return false;
  }
  return true;
}

export function checkBroadcastsTo(
  operation: string,
  shape: readonly number[],
  target: readonly number[],
): void {
  if (broadcastsTo(shape, target)) return;
  const expected = `a shape that broadcasts to ${describeShape(target)}`;
  throw ShapeError.of(operation, expected, describeShape(shape));
}

export function checkSameShape(operation: string, model: Layout, { shape }: Layout): void {
  if (sameShape(shape, model.shape)) return;
  const expected = `arrays that all have shape ${describeShape(model.shape)}`;
  throw ShapeError.of(operation, expected, describeShape(shape));
}

/** The row-major layout of the shape to which both broadcast. */
export function broadcastTogether(operation: string, a: Layout, b: Layout): Layout {
  if (a === b || broadcastsTo(b.shape, a.shape)) return a.packed;
  if (broadcastsTo(a.shape, b.shape)) return b.packed;
  const rank = Math.max(a.rank, b.rank);
  const shape = Array.from({ length: rank }, (_, axis) => {
    const first = a.shape.at(axis - rank) ?? 1;
    const second = b.shape.at(axis - rank) ?? 1;
    if (first === second || second === 1) return first;
    if (first === 1) return second;
    const got = `${describeShape(a.shape)} and ${describeShape(b.shape)}`;
    throw ShapeError.of(operation, 'shapes that broadcast together', got);
  });
  return Layout.of(operation, shape);
}

/** The row-major layout of the shape to which all the operands that have one broadcast. */
export function broadcastAll(operation: string, operands: readonly object[]): Layout {
  let common: Layout | undefined;
  for (const { layout } of operands as readonly { layout?: Layout }[]) {
    if (layout) common = broadcastTogether(operation, common ?? layout, layout);
  }
  return common ?? SCALAR_LAYOUT;
}

/** `layout` stretched to a shape that it broadcasts to. */
export function stretch(layout: Layout, shape: readonly number[]): Layout {
  const strides = shape.map((length, axis) => {
    const fromEnd = axis - shape.length;
    return layout.shape.at(fromEnd) === length ? layout.strides.at(fromEnd)! : 0;
  });
  return new Layout(shape, strides);
}
