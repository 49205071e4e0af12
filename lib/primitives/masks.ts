// The primitives that find the true elements of a mask. The shape of their results depends on its
// values, so their rules begin by counting.
import { native } from '../core/contract/calls.js';
import { type ElementType, TYPES } from '../core/dtype.js';
import { ArgumentError } from '../core/errors.js';
import { Layout, SCALAR_LAYOUT } from '../core/layout.js';
import type { MDArray } from '../core/mdarray.js';
import type { Strided } from '../core/native.js';
import { copyAs } from './copy.js';
import { apply, applyAndRead, type Primitive } from './primitive.js';

/** An array whose elements kernels read as truth values, as `cast('bool')` gives them. */
export function truthsOf(operation: string, array: MDArray): MDArray {
  return array.type.isNative ? array : copyAs(operation, array, TYPES.bool);
}

const COUNT_TRUE: Primitive<undefined, [mask: Strided]> = {
  name: 'countTrue',
  result: (operation, _params, _inputs, make) => make(operation, TYPES.float64, SCALAR_LAYOUT),
  run(operation, _params, [mask], out) {
    out.storage.write(operation, out.offset, native.countTrue(operation, { mask }));
  },
};

export function countTrue(operation: string, mask: Strided): number {
  return applyAndRead(operation, COUNT_TRUE, undefined, [mask], TYPES.float64) as number;
}

const onePerTrue = (operation: string, mask: Strided): Layout =>
  new Layout([countTrue(operation, mask)]);

function changingMask(operation: string): ArgumentError {
  return ArgumentError.of(operation, 'a mask that stays the same', 'one that a thread is changing');
}

/** A vector of a native array's elements where a `bool` mask of its shape is true. */
export const COMPRESS: Primitive<undefined, [source: Strided, mask: Strided]> = {
  name: 'compress',
  result: (operation, _params, [source, mask], make) =>
    make(operation, source.storage.type, onePerTrue(operation, mask)),
  run(operation, _params, [source, mask], out) {
    if (!native.compress(operation, { out, source, mask })) throw changingMask(operation);
  },
};

const FIND_TRUE: Primitive<ElementType, [mask: Strided]> = {
  name: 'findTrue',
  result: (operation, type, [mask], make) => make(operation, type, onePerTrue(operation, mask)),
  run(operation, _type, [mask], out) {
    if (!native.findTrue(operation, { out, mask })) throw changingMask(operation);
  },
};

/** The row-major positions of the true elements, ascending. `uint32` holds any of them. */
export function positionsOfTrue<D extends 'int32' | 'uint32'>(
  operation: string,
  mask: MDArray,
  type: ElementType<D>,
): MDArray<D> {
  return apply(operation, FIND_TRUE, type, [truthsOf(operation, mask)]) as MDArray<D>;
}

/** Splits ascending positions into rows of `length`: stores their columns, and leaves their rows. */
function splitOffColumns(positions: Uint32Array, length: number, columns: Uint32Array): void {
  let row = 0;
  for (let i = 0, start = 0; i < positions.length; i++) {
    const position = positions[i];
    if (position - start >= length) {
      row = Math.floor(position / length);
      start = row * length;
    }
    columns[i] = position - start;
    positions[i] = row;
  }
}

/** For each axis of a native mask, the indices of the true elements, in row-major order. */
export const NONZERO: Primitive<undefined, [mask: Strided], MDArray[]> = {
  name: 'nonzero',
  result(operation, _params, [mask], make) {
    const layout = onePerTrue(operation, mask);
    return mask.layout.shape.map(() => make(operation, TYPES.int32, layout));
  },
  run(operation, _params, [mask], out) {
    // The first starts as unsigned row-major positions, and loses one axis after another.
    FIND_TRUE.run(operation, TYPES.int32, [mask], out[0]);
    const [leading, ...others] = out.map(({ storage }) => {
      const { buffer, byteOffset, length } = storage.entries(operation);
      return new Uint32Array(buffer, byteOffset, length);
    });
    for (let axis = others.length; axis > 0; axis--) {
      splitOffColumns(leading, mask.layout.shape[axis], others[axis - 1]);
    }
  },
};
