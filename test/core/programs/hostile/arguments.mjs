// The arguments of kernels, as native/bindings/argument_reader.h reads them.
import { below, pick, several } from './run.mjs';
import { anyValue, arena, ARENA_BYTES, NUMBERS } from './values.mjs';

export const ITEM_SIZES = [1, 1, 2, 4, 8, 1, 2, 4, 8, 4, 8, 8, 16];
export const [INT32, UINT8, FLOAT64] = [3, 5, 10];

export const anyShape = () =>
  pick([
    () => several(below(5), () => below(6)),
    () => several(below(3), () => pick([1, 7, 16, 49, 65, 200])),
    () => [pick([1023, 1025, 20_000])],
    () => several(31 + below(3), () => (below(8) === 0 ? 2 : 1)),
  ])();

// An array of this shape, often against an end of the arena and sometimes one element past it.
export function anyArray(shape, dtype = below(ITEM_SIZES.length)) {
  let [low, high, packed] = [0, 1, 1];
  const axes = shape.toReversed().map((length) => {
    const stride = pick([packed, packed, packed, -packed, 2 * packed, 0, 1, -3]);
    packed *= length;
    low += Math.min(0, (length - 1) * stride);
    high += Math.max(0, (length - 1) * stride);
    return [length, stride];
  });
  const [first, last] = [-low, ARENA_BYTES / ITEM_SIZES[dtype] - high];
  const offset = pick([first, first, last, last, first + below(99), pick([first - 1, last + 1])]);
  return [dtype, offset * ITEM_SIZES[dtype], shape.length, ...axes.reverse().flat()];
}

export const anyOperand = (shape) =>
  anyArray(shape.slice(pick([0, 0, 0, 1, 9])).map((length) => (below(6) === 0 ? 1 : length)));

// The arguments of a kernel: half are as given, the rest damaged in one way.
export function encoded(numbers, arrays, memory = arena) {
  const buffer = [...numbers, ...arrays.flat()];
  const damage = below(8);
  if (damage <= 1) buffer[below(buffer.length)] = pick(NUMBERS);
  if (damage === 2) buffer.length = below(buffer.length);
  const values = [Float64Array.from(buffer).buffer, ...arrays.map(() => memory)];
  if (damage === 3) values[below(values.length)] = pick([anyValue(), values[0]]);
  return values;
}

// A row-major array, well away from those at the start of the arena.
export function packedArray(dtype, shape, start = ARENA_BYTES / 2) {
  const strides = shape.map((_, axis) => shape.slice(axis + 1).reduce((a, b) => a * b, 1));
  return [dtype, start, shape.length, ...shape.flatMap((length, axis) => [length, strides[axis]])];
}
