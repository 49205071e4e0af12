// Runs an operation of the dense table on the stored values of its operands, and on their fills.
import { applyOp } from '../../array/elementwise/apply.js';
import type { Op } from '../../primitives/ops.js';
import { Scalar } from '../../array/elementwise/plan.js';
import type { MDArray } from '../../core/mdarray.js';
import { describeShape } from '../../core/describe.js';
import { MDArrayError, ShapeError } from '../../core/errors.js';
import { sameShape, sizeOf } from '../../core/layout.js';
import { checkValueType } from '../dtypes.js';
import { type Coordinates, find, pick, rowMajorOrder, tabulate, union } from './coordinates.js';
import {
  checkListShape,
  type Entries,
  fillOrZero,
  positionsOtherThan,
  pruned,
  single,
  valuesAt,
  valuesOrFill,
} from './entries.js';

function commonShape(operation: string, shapes: readonly (readonly number[])[]): number[] {
  const rank = Math.max(...shapes.map((shape) => shape.length));
  const common = Array.from({ length: rank }, (_, axis) => {
    const lengths = shapes.map((shape) => shape.at(axis - rank) ?? 1).filter((n) => n !== 1);
    if (lengths.every((length) => length === lengths[0])) return lengths[0] ?? 1;
    const got = shapes.map(describeShape).join(' and ');
    throw ShapeError.of(operation, 'shapes that broadcast together', got);
  });
  return checkListShape(operation, common);
}

/** Every index of `target` that one of the coordinates in `shape` is broadcast to, in order. */
function stretched(
  operation: string,
  { count, columns }: Coordinates,
  shape: readonly number[],
  target: readonly number[],
): Coordinates {
  const lead = target.length - shape.length;
  const repeats = target.map((length, axis) => (shape[axis - lead] === length ? 1 : length));
  const strides = repeats.map((_, axis) => sizeOf(repeats.slice(axis + 1)));
  const copies = sizeOf(repeats);
  const all = tabulate(operation, target.length, count * copies, (axis, i) =>
    shape[axis - lead] === target[axis]
      ? columns[axis - lead][Math.floor(i / copies)]
      : Math.floor(i / strides[axis]) % repeats[axis],
  );
  const order = rowMajorOrder(operation, all, target);
  return order ? pick(all, order) : all;
}

/** The elements of `entries` that are broadcast to the `sought` coordinates. */
function broadcastValues(operation: string, entries: Entries, sought: Coordinates): MDArray {
  const { shape, coordinates } = entries;
  const columns = sought.columns.slice(sought.columns.length - shape.length);
  const index = shape.map(() => 0);
  const positions = new Uint32Array(sought.count).map((_, i) => {
    for (let axis = 0; axis < shape.length; axis++) {
      if (shape[axis] > 1) index[axis] = columns[axis][i];
    }
    const position = find(coordinates, index);
    return position < 0 ? coordinates.count : position;
  });
  return valuesOrFill(operation, entries, positions);
}

/** The result of `op`, over the fill that it gives from the operands' fills. */
export function applyToEntries(
  operation: string,
  op: Op,
  operands: readonly (Entries | Scalar)[],
  dtype: unknown,
): Entries {
  const arrays = operands.filter((operand): operand is Entries => !(operand instanceof Scalar));
  const shape = commonShape(
    operation,
    arrays.map((array) => array.shape),
  );
  const smaller = arrays.filter((array) => !sameShape(array.shape, shape));
  const run = (valuesOf: (array: Entries) => MDArray): MDArray => {
    const inputs = operands.map((each) => (each instanceof Scalar ? each.value : valuesOf(each)));
    return applyOp(operation, op, inputs, { dtype });
  };
  const fillOf = ({ values, fill }: Entries): MDArray => single(operation, values.type, fill);

  // Scaling by a vector must not repeat the vector all over the result: only those of its
  // entries are repeated that change the result where nothing else is stored.
  const effective = (array: Entries): Coordinates => {
    if (smaller.length > 1) return array.coordinates;
    try {
      const alone = run((each) => (each === array ? each.values : fillOf(each)));
      return pick(array.coordinates, positionsOtherThan(operation, alone, run(fillOf).get(0)));
    } catch (error) {
      // The fills may never meet these values. If they do, the error comes again below.
      if (error instanceof MDArrayError) return array.coordinates;
      throw error;
    }
  };
  const coordinates = arrays
    .map((array) =>
      smaller.includes(array)
        ? stretched(operation, effective(array), array.shape, shape)
        : array.coordinates,
    )
    .reduce((a, b) => union(operation, a, b));
  const values = run((array) =>
    (smaller.includes(array) ? broadcastValues : valuesAt)(operation, array, coordinates),
  );
  const type = checkValueType(operation, values.type);
  const isHidden = coordinates.count === sizeOf(shape);
  const fill = fillOrZero(type, isHidden, () => run(fillOf).get(0));
  return pruned(operation, { shape, coordinates, values, fill });
}
