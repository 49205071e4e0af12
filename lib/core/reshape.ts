import { describeShape } from './describe.js';
import { ShapeError } from './errors.js';
import { checkLimits, checkShape, Layout, sizeOf } from './layout.js';

/** Returns a user's new shape for `size` elements, with its -1, if any, worked out. */
export function resolveShape(operation: string, given: unknown, size: number): number[] {
  const lengths = checkShape(operation, given, -1);
  const known = lengths.filter((length) => length !== -1);
  const missing = size / sizeOf(known);
  const fits =
    known.length === lengths.length
      ? sizeOf(known) === size
      : known.length === lengths.length - 1 && Number.isInteger(missing);
  if (!fits) {
    const expected = `a shape of ${size} elements, with at most one -1`;
    throw ShapeError.of(operation, expected, describeShape(lengths));
  }
  const shape = lengths.map((length) => (length === -1 ? missing : length));
  checkLimits(operation, shape);
  return shape;
}

/** The same elements in the same order under a new shape, or undefined if no strides give that. */
export function restride(layout: Layout, shape: readonly number[]): Layout | undefined {
  if (layout.isContiguous) return new Layout(shape);
  const strides = shape.slice();
  // From the last axis on, each new axis is cut from a run of evenly spaced elements.
  let source = layout.rank;
  let run = 1;
  let stride = 1;
  for (let axis = shape.length - 1; axis >= 0; axis--) {
    while (run % shape[axis] !== 0) {
      const length = layout.shape[--source];
      if (run === 1) stride = layout.strides[source];
      else if (length !== 1 && layout.strides[source] !== stride * run) return undefined;
      run *= length;
    }
    strides[axis] = stride;
    stride *= shape[axis];
    run /= shape[axis];
  }
  return new Layout(shape, strides);
}
