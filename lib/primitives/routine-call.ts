// The native call of a linear-algebra routine, and the errors that it reports.
import { extentOf } from '../core/background/job.js';
import type { Signal } from '../core/background/signal.js';
import { atOnce, type Steps } from '../core/background/steps.js';
import { native } from '../core/contract/calls.js';
import type { Status } from '../core/contract/constants.js';
import { allocate } from '../core/create.js';
import { Cursor } from '../core/cursor.js';
import { type ElementType, TYPES } from '../core/dtype.js';
import { ArgumentError, LinAlgError, ShapeError } from '../core/errors.js';
import { requireHeap } from '../core/memory/heap.js';
import type { Strided } from '../core/native.js';
import type { Rational } from '../core/rational.js';
import type { Signature } from './routine-results.js';

/** All of a call but its arrays. */
export interface RoutineParams {
  readonly routine: Signature;
  /** The type to compute in. The routine converts its inputs. */
  readonly type: ElementType;
  /** As the routine's `encodeOptions` gives them. */
  readonly options: readonly number[];
}

// The error, what was expected and what came.
const FAILURES = {
  tooLarge: [ShapeError, 'matrices of fewer than 2^31 elements', 'a larger one'],
  notFinite: [LinAlgError, 'finite values', 'NaN or infinity'],
  singular: [LinAlgError, 'an invertible matrix', 'one that is singular to working precision'],
  notHermitian: [LinAlgError, 'a symmetric (or Hermitian) matrix', 'one that is not'],
  notPositiveDefinite: [LinAlgError, 'a positive definite matrix', 'one that is not'],
  rankDeficient: [LinAlgError, 'independent columns (lstsq takes any)', 'a rank-deficient matrix'],
  noConvergence: [LinAlgError, 'the iteration to converge', 'a matrix on which it does not'],
  overflow: [
    LinAlgError,
    'factors within the range of the dtype',
    'a matrix whose factors overflow',
  ],
  underflow: [
    LinAlgError,
    'factors within the range of the dtype',
    'a matrix whose factors underflow',
  ],
  solutionOverflow: [LinAlgError, 'a solution within the range of the dtype', 'one that overflows'],
  overlap: [ArgumentError, 'operands that share no element', 'two that do'],
} as const;

/** Throws the error that a status other than `'ok'` stands for. */
export function checkStatus(operation: string, status: Status): void {
  if (status === 'ok') return;
  const [kind, expected, got] = FAILURES[status];
  throw kind.of<Error>(operation, expected, got);
}

const FRACTIONS_PER_STEP = 2 ** 10;

const holdsFractions = ({ storage }: Strided): boolean => storage.type === TYPES.rational;

/**
 * The addon never sees fractions. This gives the inputs with float64 arrays in their place, and the
 * steps that fill those. The fractions are taken now, so they may change or go meanwhile.
 */
function withoutFractions(operation: string, inputs: readonly Strided[]): [Strided[], Steps<void>] {
  const conversions: [to: Strided, fractions: Rational[], reader: Cursor][] = [];
  const replaced = inputs.map((input) => {
    if (!holdsFractions(input)) return input;
    const { storage, layout, offset } = input;
    const [start, end] = extentOf(input);
    requireHeap(operation, (end - start) * storage.type.itemSize);
    const fractions = (storage.values(operation) as Rational[]).slice(start, end);
    const floats = allocate(operation, TYPES.float64, layout);
    conversions.push([floats, fractions, new Cursor({ layout, offset: offset - start })]);
    return floats;
  });
  function* fill(): Steps<void> {
    for (const [{ storage, layout }, fractions, reader] of conversions) {
      for (let i = 0; i < layout.size; i++) {
        storage.write(operation, i, fractions[reader.advance()].toNumber());
        if ((i + 1) % FRACTIONS_PER_STEP === 0) yield;
      }
    }
  }
  return [replaced, fill()];
}

export function callRoutine(
  operation: string,
  { routine, type, options }: RoutineParams,
  given: readonly Strided[],
  outputs: readonly Strided[],
): Status {
  if (given.some(holdsFractions)) {
    const [floats, fill] = withoutFractions(operation, given);
    atOnce(fill);
    return callRoutine(operation, { routine, type, options }, floats, outputs);
  }
  const call = { routine: routine.number, dtype: type, options, inputs: given, outputs };
  return native.runRoutine(operation, call);
}

/** `cost` is the work beyond reading the arrays, in the time that an element takes to read. */
export function callRoutineAsync(
  operation: string,
  { routine, type, options }: RoutineParams,
  given: readonly Strided[],
  outputs: readonly Strided[],
  signal: Signal,
  cost: number,
): Promise<Status> {
  const [inputs, fill] = given.some(holdsFractions) ? withoutFractions(operation, given) : [given];
  const call = { routine: routine.number, dtype: type, options, inputs, outputs };
  return native.runRoutineAsync(operation, call, signal, cost, fill);
}
