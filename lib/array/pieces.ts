// Conversions of whole arrays, a piece at a time, for calls that must not hold the event loop.
import type { Steps } from '../core/background/steps.js';
import { allocate, viewOf } from '../core/create.js';
import type { ElementType } from '../core/dtype.js';
import { Layout } from '../core/layout.js';
import type { MDArray } from '../core/mdarray.js';
import { copyInto } from '../primitives/copy.js';

const NATIVE_PIECE = 2 ** 16;
const BOXED_PIECE = 2 ** 10;

/** The indices from `start` to before `end` of `axis`. */
function slab(array: MDArray, axis: number, start: number, end: number): MDArray {
  const { shape, strides } = array.layout;
  const layout = new Layout(shape.with(axis, end - start), strides);
  return viewOf(array, layout, array.offset + start * strides[axis]);
}

/**
 * Calls `fill` on matching pieces of two arrays, with a pause between calls. They are cut along
 * their first `axes` axes, on which they must agree.
 */
export function fillInPieces(
  to: MDArray,
  from: MDArray,
  fill: (to: MDArray, from: MDArray) => void,
  axes = to.ndim,
): Steps<void> {
  const limit = to.type.isNative && from.type.isNative ? NATIVE_PIECE : BOXED_PIECE;
  function* cut(target: MDArray, source: MDArray, axis: number): Steps<void> {
    const size = Math.max(target.size, source.size);
    if (size <= limit || axis === axes) {
      fill(target, source);
      return;
    }
    const length = target.shape[axis];
    const step = Math.max(Math.floor((limit * length) / size), 1);
    for (let start = 0; start < length; start += step) {
      // Before the first too: V8 may have answered a large new array with a collection.
      yield;
      const end = Math.min(start + step, length);
      yield* cut(slab(target, axis, start, end), slab(source, axis, start, end), axis + 1);
    }
  }
  return cut(to, from, 0);
}

/** A row-major array in `type` of what `convert` gives for each piece of `array`. */
export function* convertInPieces(
  operation: string,
  array: MDArray,
  type: ElementType,
  convert: (piece: MDArray) => MDArray = (piece) => piece,
): Steps<MDArray> {
  const result = allocate(operation, type, array.layout);
  yield* fillInPieces(result, array, (to, from) => {
    copyInto(operation, to, convert(from));
  });
  return result;
}
