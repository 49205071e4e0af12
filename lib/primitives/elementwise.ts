// The primitives that compute each element of a result from the matching elements of their inputs.
import { broadcastAll, stretch } from '../core/broadcast.js';
import { native } from '../core/contract/calls.js';
import { Cursor } from '../core/cursor.js';
import { type ElementType, TYPES } from '../core/dtype.js';
import { ArgumentError } from '../core/errors.js';
import { SCALAR_LAYOUT } from '../core/layout.js';
import type { Storage } from '../core/memory/storage.js';
import type { Strided } from '../core/native.js';
import { type Guard, type Loop, opNamed } from './ops.js';
import type { Primitive } from './primitive.js';

/** The error for an operand that fails `guard`. */
export function guardError(operation: string, guard: Guard): ArgumentError {
  return ArgumentError.of(operation, guard.expected, guard.got);
}

/** Whether `input` is `count` adjacent elements of `dtype`, in another storage than `out`. */
function isPacked(input: Strided, dtype: ElementType, count: number, out: Storage): boolean {
  const { storage, layout } = input;
  return storage.type === dtype && layout.size === count && layout.isContiguous && storage !== out;
}

function runStrided(operation: string, loop: Loop, inputs: readonly Strided[], out: Strided): void {
  const { op, input: dtype, guard } = loop;
  if (guard && out.layout.size > 0) {
    const comparison = opNamed(guard.comparison);
    if (native.anyAgainstZero(operation, { op: comparison, dtype, array: inputs[1] })) {
      throw guardError(operation, guard);
    }
  }
  native.elementwise(operation, { op, dtype, out, inputs });
}

/**
 * Runs one loop of the op table. The inputs broadcast and are cast to the loop's dtype, and may
 * overlap the output.
 */
export const ELEMENTWISE: Primitive<Loop, readonly Strided[]> = {
  name: 'elementwise',
  result: (operation, { output }, inputs, make) =>
    make(operation, output, broadcastAll(operation, inputs)),
  run(operation, loop, inputs, out) {
    const { op, input: dtype } = loop;
    const { storage, layout } = out;
    const count = layout.size;
    const a = inputs[0];
    const b = inputs[inputs.length - 1];
    const isBScalar = b.layout.size !== count;
    // Most calls are one flat pass, which takes far fewer arguments. Storages in the pool never overlap.
    if (
      loop.guard === undefined &&
      inputs.length < 3 &&
      count > 0 &&
      storage.isPooled &&
      storage.type === loop.output &&
      layout.isContiguous &&
      isPacked(a, dtype, count, storage) &&
      (b === a || isPacked(b, dtype, isBScalar ? 1 : count, storage))
    ) {
      native.elementwisePacked(operation, { op, dtype, count, isBScalar, out, a, b });
    } else {
      runStrided(operation, loop, inputs, out);
    }
  },
};

/** A function that returns an operand's next element, as it is broadcast to `shape`. */
export function broadcastReader(
  operation: string,
  { storage, layout, offset }: Strided,
  shape: readonly number[],
): () => unknown {
  const cursor = new Cursor({ layout: stretch(layout, shape), offset });
  return () => storage.read(operation, cursor.advance());
}

/**
 * Chooses each element of a new result from one of two inputs. For a dtype that is not native, the
 * choices have that dtype and the mask is `bool`.
 */
export const WHERE: Primitive<ElementType, [mask: Strided, ifTrue: Strided, ifFalse: Strided]> = {
  name: 'where',
  result: (operation, type, inputs, make) => make(operation, type, broadcastAll(operation, inputs)),
  run(operation, type, inputs, out) {
    const [mask, ifTrue, ifFalse] = inputs;
    if (type.isNative) {
      native.where(operation, { out, mask, ifTrue, ifFalse });
      return;
    }
    const readers = inputs.map((input) => broadcastReader(operation, input, out.layout.shape));
    const [isTrue, nextIfTrue, nextIfFalse] = readers;
    const values = out.storage.values(operation);
    for (let i = 0; i < out.layout.size; i++) {
      const first = nextIfTrue();
      const second = nextIfFalse();
      values[i] = isTrue() ? first : second;
    }
  },
};

/** How near two numbers must be: |a − b| ≤ absolute + relative·|b|. */
export interface Tolerance {
  readonly relative: number;
  readonly absolute: number;
  readonly isNaNEqual: boolean;
}

/** Whether all of `a` is close to `b`, which broadcasts to it. Both are native. */
export const ALL_CLOSE: Primitive<Tolerance, [a: Strided, b: Strided]> = {
  name: 'allClose',
  result: (operation, _tolerance, _inputs, make) => make(operation, TYPES.bool, SCALAR_LAYOUT),
  run(operation, { relative, absolute, isNaNEqual }, [a, b], out) {
    const isClose = native.allClose(operation, { relative, absolute, isNaNEqual, a, b });
    out.storage.write(operation, out.offset, isClose);
  },
};
