// Elementwise, rearranging and random kernels.
import { GENERATOR_BYTES } from '../../../../contract/random.mjs';
import { anyArray, anyOperand, anyShape, encoded, ITEM_SIZES, packedArray } from './arguments.mjs';
import { addon, below, pick, several } from './run.mjs';
import { arena, ARENA_BYTES, twoNumbers } from './values.mjs';

const ops = addon.describeOps();

// What gather and scatter share. Noise is seldom an index, so most are set to small bytes.
function picking(...flags) {
  const [shape, count] = [anyShape(), below(40)];
  const first = below(shape.length + 1);
  const last = first + below(shape.length - first + 1);
  const array = anyArray(shape);
  const indices = packedArray(pick([1, 1, 1, below(ITEM_SIZES.length)]), [count], ARENA_BYTES / 4);
  arena.set(
    several(count, () => below(3) - 1),
    ARENA_BYTES / 4,
  );
  const packed = packedArray(array[0], shape.toSpliced(first, last - first, count));
  return encoded([], [[...array, first, last], indices, [...packed, ...flags]]);
}

const drawing = (numbers, dtype) => () =>
  encoded(
    [],
    [
      [...packedArray(5, [GENERATOR_BYTES], 64), ...numbers()],
      packedArray(dtype ?? below(ITEM_SIZES.length), anyShape()),
    ],
  );

export const arrayCalls = {
  elementwise() {
    const [op, shape] = [below(ops.length), anyShape()];
    const inputs = several(ops[op].arity, () => anyOperand(shape));
    return encoded([op, below(ITEM_SIZES.length)], [anyArray(shape), ...inputs]);
  },
  elementwisePacked() {
    const [op, count] = [below(ops.length), pick([0, 1, 65, 1025, 20_000])];
    const offsets = several(3, () => [pick([0, 16 * below(99), ARENA_BYTES - 8 * count])]);
    return encoded([op, below(ITEM_SIZES.length), count, below(2)], offsets);
  },
  anyAgainstZero() {
    const op = pick([ops.findIndex(({ name }) => name === 'lt'), below(ops.length)]);
    return encoded([op, below(ITEM_SIZES.length)], [anyArray(anyShape())]);
  },
  copy() {
    const shape = anyShape();
    return encoded([], [anyArray(shape), anyOperand(shape)]);
  },
  gather: () => picking(),
  scatter: () => picking(below(2)),
  countTrue: () => encoded([], [anyArray(anyShape())]),
  findTrue: () => encoded([], [packedArray(7, [below(99)]), anyArray(anyShape())]),
  compress() {
    const shape = anyShape();
    const source = anyArray(shape);
    return encoded([], [packedArray(source[0], [below(99)]), source, anyArray(shape)]);
  },
  where() {
    const shape = anyShape();
    const out = packedArray(below(ITEM_SIZES.length), shape);
    return encoded([], [out, ...several(3, () => anyOperand(shape))]);
  },
  allClose() {
    const shape = anyShape();
    return encoded([...twoNumbers(), below(2)], [anyArray(shape), anyOperand(shape)]);
  },
  seedGenerator: drawing(() => [], 7),
  drawDoubles: drawing(twoNumbers, 10),
  drawFloats: drawing(twoNumbers, 9),
  drawNormal: drawing(twoNumbers, 10),
  drawIntegers: drawing(() => several(4, () => pick([0, 0, 5, 2 ** 31, 2 ** 32 - 1]))),
  drawPermutation: drawing(() => [], 3),
  describeOps: () => [],
};
