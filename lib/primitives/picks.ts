// The primitives that read and write the slices of an array that indices name.
import { checkIndex, indexError } from '../core/arguments.js';
import { native } from '../core/contract/calls.js';
import { Cursor } from '../core/cursor.js';
import { TYPES } from '../core/dtype.js';
import { Layout } from '../core/layout.js';
import type { MDArray } from '../core/mdarray.js';
import type { Strided } from '../core/native.js';
import { copyAs } from './copy.js';
import type { Primitive } from './primitive.js';

/** The axes from `first` up to but not `last`, along which indices count in row-major order. */
export interface PickedAxes {
  readonly first: number;
  readonly last: number;
  /** Whether it is known that no index occurs twice. */
  readonly areDistinct: boolean;
}

/** The array's shape, with that of the indices in place of the axes that they count along. */
export function pickedLayout(
  operation: string,
  array: Strided,
  indices: Strided,
  { first, last }: PickedAxes,
): Layout {
  if (last - first === array.layout.rank) return indices.layout.packed;
  const { shape } = array.layout;
  return Layout.of(
    operation,
    shape.slice(0, first).concat(indices.layout.shape, shape.slice(last)),
  );
}

function axesOf({ layout }: Strided, first: number, last?: number): Layout {
  return new Layout(layout.shape.slice(first, last), layout.strides.slice(first, last));
}

/** How far a layout's element at a row-major `position` lies from its first. */
function offsetAt({ shape, strides }: Layout, position: number): number {
  let offset = 0;
  let rest = position;
  for (let axis = shape.length - 1; axis > 0; axis--) {
    offset += (rest % shape[axis]) * strides[axis];
    rest = Math.floor(rest / shape[axis]);
  }
  return shape.length === 0 ? 0 : offset + rest * strides[0];
}

function badIndex(operation: string, indices: Strided, position: number, length: number): Error {
  const { storage, layout, offset } = indices;
  return indexError(
    operation,
    storage.read(operation, offset + offsetAt(layout, position)),
    length,
  );
}

function doublesOf(operation: string, array: Strided): Float64Array {
  return copyAs(operation, array, TYPES.float64).storage.entries(operation) as Float64Array;
}

/** Checks every index, then calls `visit` with the place in storage of each element picked. */
function forEachPicked(
  operation: string,
  array: Strided,
  indices: Strided,
  { first, last }: PickedAxes,
  visit: (place: number) => void,
): void {
  const along = axesOf(array, first, last);
  const offsets = doublesOf(operation, indices);
  for (let i = 0; i < offsets.length; i++) {
    offsets[i] = offsetAt(along, checkIndex(operation, offsets[i], along.size));
  }
  const [outer, inner] = [axesOf(array, 0, first), axesOf(array, last)];
  if (offsets.length === 0 || inner.size === 0) return;
  const rows = new Cursor({ layout: outer, offset: array.offset });
  // A cursor is back at its start after its last element.
  const slice = new Cursor({ layout: inner, offset: 0 });
  for (let row = 0; row < outer.size; row++) {
    const origin = rows.advance();
    for (const offset of offsets) {
      for (let i = 0; i < inner.size; i++) visit(origin + offset + slice.advance());
    }
  }
}

/** Copies the picked slices. */
export const GATHER: Primitive<PickedAxes, [source: Strided, indices: Strided]> = {
  name: 'gather',
  result: (operation, axes, [source, indices], make) =>
    make(operation, source.storage.type, pickedLayout(operation, source, indices, axes)),
  run(operation, axes, [source, indices], out) {
    if (source.storage.type.isNative) {
      const { first, last } = axes;
      const bad = native.gather(operation, { source, first, last, indices, out });
      if (bad >= 0) throw badIndex(operation, indices, bad, axesOf(source, first, last).size);
      return;
    }
    const [from, to] = [source.storage.values(operation), out.storage.values(operation)];
    let next = 0;
    forEachPicked(operation, source, indices, axes, (place) => (to[next++] = from[place]));
  },
};

/**
 * Stores `values` in the picked slices of the target, in place. They are contiguous and of its dtype:
 * one for each picked element, or those of one slice for all. The two may overlap.
 */
export const SCATTER: Primitive<PickedAxes, [target: MDArray, indices: Strided, values: Strided]> =
  {
    name: 'scatter',
    result: (_operation, _axes, [target]) => target,
    run(operation, axes, [, indices, values], target) {
      const { type } = target.storage;
      if (type.isNative) {
        const { first, last, areDistinct: areIndicesDistinct } = axes;
        const bad = native.scatter(operation, {
          target,
          first,
          last,
          indices,
          values,
          areIndicesDistinct,
        });
        if (bad >= 0) throw badIndex(operation, indices, bad, axesOf(target, first, last).size);
        return;
      }
      const { storage, offset, layout } =
        values.storage === target.storage ? copyAs(operation, values, type) : values;
      const [from, to] = [storage.values(operation), target.storage.values(operation)];
      let next = 0;
      forEachPicked(operation, target, indices, axes, (place) => {
        to[place] = from[offset + (next++ % layout.size)];
      });
    },
  };

/** Turns indices of one shape, an array for each of the given lengths, into row-major positions. */
export const RAVEL_INDEX: Primitive<readonly number[], readonly Strided[]> = {
  name: 'ravelIndex',
  result: (operation, _lengths, [first], make) => make(operation, TYPES.uint32, first.layout),
  run(operation, lengths, inputs, out) {
    const positions = (out.storage.entries(operation) as Uint32Array).fill(0);
    lengths.forEach((length, axis) => {
      const indices = doublesOf(operation, inputs[axis]);
      for (let i = 0; i < indices.length; i++) {
        positions[i] = positions[i] * length + checkIndex(operation, indices[i], length);
      }
    });
  },
};
