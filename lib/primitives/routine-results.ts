// The shapes and dtypes of a linear-algebra routine's results, from its row in the table.
import { ROUTINES } from '../core/contract/routines.js';
import { describeShape } from '../core/describe.js';
import { type ElementType, TYPES } from '../core/dtype.js';
import { ShapeError } from '../core/errors.js';
import { Layout, sameShape } from '../core/layout.js';
import type { Strided } from '../core/native.js';
import { promote } from '../core/promotion.js';
import type { Routine, RoutineOutput } from '../core/routine.js';

type Shape = readonly number[];

/** What any routine takes and gives. */
export type Signature = Pick<Routine<never, string, string>, 'number' | 'inputs' | 'outputs'>;

/** The type of the parts of a float or complex type. */
export function realType(type: ElementType): ElementType {
  return type.itemSize / type.parts === 4 ? TYPES.float32 : TYPES.float64;
}

/** The type of an output of a routine that computes in `type`. */
export function outputType({ dtype }: RoutineOutput, type: ElementType): ElementType {
  if (dtype === 'same') return type;
  if (dtype === 'index') return TYPES.int32;
  return dtype === 'real' ? realType(type) : promote(type, TYPES.complex64);
}

export function shapeError(operation: string, expected: string, a: Shape, b?: Shape): ShapeError {
  const got = b
    ? `shapes ${describeShape(a)} and ${describeShape(b)}`
    : `shape ${describeShape(a)}`;
  return ShapeError.of(operation, expected, got);
}

/** The shape to which two lists of batch axes broadcast; undefined if they do not. */
export function broadcastBatches(a: Shape, b: Shape): Shape | undefined {
  if (a.length < b.length) return broadcastBatches(b, a);
  const shape = [...a];
  for (let axis = a.length - b.length, i = 0; i < b.length; axis++, i++) {
    if (shape[axis] === 1) shape[axis] = b[i];
    else if (b[i] !== 1 && b[i] !== shape[axis]) return undefined;
  }
  return shape;
}

export function batchError(operation: string, a: Shape, b: Shape): ShapeError {
  const areStacks = a.length === 3 && b.length === 3;
  const expected = areStacks ? 'stacks of the same length' : 'batch axes that broadcast together';
  return shapeError(operation, expected, a, b);
}

interface Deduction {
  readonly shapes: readonly Shape[];
  readonly layouts: readonly Layout[];
}

function deduce(operation: string, routine: Signature, inputs: readonly Strided[]): Deduction {
  const shapes = inputs.map(({ layout }) => layout.shape);
  const lengths = new Map<string, number>();
  const lengthOf = (letter: string): number | undefined =>
    letter === 'p' ? Math.min(lengths.get('m')!, lengths.get('n')!) : lengths.get(letter);
  let batch: Shape = [];
  shapes.forEach((shape, i) => {
    const { axes } = routine.inputs[i];
    const letters = shape.length === 1 ? axes.replace(/[A-Z]/, '') : axes;
    const batchRank = shape.length - letters.length;
    if (batchRank < 0) throw shapeError(operation, 'a matrix or a stack of them', shape);
    if (letters[0] === letters[1] && shape[batchRank] !== shape[batchRank + 1]) {
      throw shapeError(operation, 'a square matrix', shape);
    }
    shape.slice(batchRank).forEach((length, axis) => {
      if (length !== (lengthOf(letters[axis]) ?? length)) {
        throw shapeError(operation, 'as many rows on both sides', shapes[0], shape);
      }
      lengths.set(letters[axis], length);
    });
    const joined = broadcastBatches(batch, shape.slice(0, batchRank));
    if (!joined) throw batchError(operation, shapes[0], shape);
    batch = joined;
  });
  const layouts = routine.outputs.map(({ axes }) => {
    const shape = [...batch];
    // An axis that a vector lacks has no length.
    for (const length of Array.from(axes, lengthOf)) if (length !== undefined) shape.push(length);
    return Layout.of(operation, shape);
  });
  return { shapes, layouts };
}

// Reading a signature takes longer than solving a 4×4 system, and a loop repeats a few shapes.
const DEDUCTIONS_KEPT = 8;
/** By the routine's number, the latest first. */
const deductions = Object.values(ROUTINES).map((): Deduction[] => []);

function haveShapes(inputs: readonly Strided[], shapes: readonly Shape[]): boolean {
  for (let i = 0; i < shapes.length; i++) {
    if (!sameShape(inputs[i].layout.shape, shapes[i])) return false;
  }
  return true;
}

/**
 * The layout of each output: the batch axes of the inputs, broadcast, and then its own.
 * @throws ShapeError unless the inputs fit the routine; MemoryError.
 */
export function outputLayouts(
  operation: string,
  routine: Signature,
  inputs: readonly Strided[],
): readonly Layout[] {
  const recent = deductions[routine.number];
  for (let i = 0; i < recent.length; i++) {
    if (haveShapes(inputs, recent[i].shapes)) return recent[i].layouts;
  }
  const deduction = deduce(operation, routine, inputs);
  if (recent.unshift(deduction) > DEDUCTIONS_KEPT) recent.pop();
  return deduction.layouts;
}
