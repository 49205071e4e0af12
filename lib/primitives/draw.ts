// The primitive that draws random numbers from a PCG64 stream.
import { native } from '../core/contract/calls.js';
import { GENERATOR_BYTES } from '../core/contract/constants.js';
import { arrayOver } from '../core/create.js';
import { type ElementType, TYPES } from '../core/dtype.js';
import { Layout } from '../core/layout.js';
import type { MDArray } from '../core/mdarray.js';
import { Storage } from '../core/memory/storage.js';
import type { Strided } from '../core/native.js';
import type { Primitive } from './primitive.js';

/** What to draw, and its parameters. */
export type Distribution =
  /** shift + scale·u, for u uniform on [0, 1), in each element of a float dtype or part of a complex one. */
  | { readonly kind: 'uniform'; readonly shift: number; readonly scale: number }
  /** The same for a standard normal u, in float64. */
  | { readonly kind: 'normal'; readonly shift: number; readonly scale: number }
  /** Whole numbers, both ends included. */
  | { readonly kind: 'integers'; readonly least: bigint; readonly most: bigint }
  /** 0, 1, 2, … in a random order, in int32. */
  | { readonly kind: 'permutation' };

interface Draw {
  readonly distribution: Distribution;
  readonly type: ElementType;
  readonly layout: Layout;
}

const STATE_LAYOUT = new Layout([GENERATOR_BYTES]);

/** The state of a new stream, from `uint32` words of entropy. */
export function seededState(operation: string, entropy: Strided): MDArray {
  // Out of the pool, so that no scope disposes of it.
  const storage = Storage.unpooled(operation, TYPES.uint8, STATE_LAYOUT.size);
  const state = arrayOver(storage, STATE_LAYOUT, 0, 'owner');
  native.seedGenerator(operation, { state, entropy });
  return state;
}

/** The real numbers in a new array: its elements, or their parts. */
function realsOf(operation: string, array: Strided): Strided {
  const { type } = array.storage;
  if (type.kind !== 'complex') return array;
  const parts = array.storage.entries(operation);
  const storage = Storage.over(type === TYPES.complex64 ? TYPES.float32 : TYPES.float64, parts);
  return { storage, layout: new Layout([parts.length]), offset: 0 };
}

/** Fills a new array in row-major order, and moves the stream's state on. */
export const DRAW: Primitive<Draw, [state: MDArray], [out: MDArray, state: MDArray]> = {
  name: 'draw',
  result: (operation, { type, layout }, [state], make) => [make(operation, type, layout), state],
  run(operation, { distribution }, _inputs, [out, state]) {
    if (distribution.kind === 'permutation') {
      native.drawPermutation(operation, { state, out });
    } else if (distribution.kind === 'integers') {
      const { least, most } = distribution;
      native.drawIntegers(operation, { state, least, reach: most - least, out });
    } else {
      const { kind, shift, scale } = distribution;
      const call = { state, shift, scale, out: realsOf(operation, out) };
      if (kind === 'normal') native.drawNormal(operation, call);
      else if (call.out.storage.type === TYPES.float32) native.drawFloats(operation, call);
      else native.drawDoubles(operation, call);
    }
  },
};
