// The dtype rules: which loop runs, on what, and with what result. They see only the dtypes of
// arrays and the values of scalars, so whatever follows a plan gets the same bits.
import { describe } from '../../core/describe.js';
import { type ElementType, holds, TYPES } from '../../core/dtype.js';
import { toElement } from '../../core/elements.js';
import { DTypeError } from '../../core/errors.js';
import { castsWithinKind, promote, promoteScalar } from '../../core/promotion.js';
import { guardError } from '../../primitives/elementwise.js';
import { type Loop, mixedSignForm, type Op, opNamed } from '../../primitives/ops.js';

/** An array, or anything else that has a dtype of its own. */
export interface Typed {
  readonly type: ElementType;
}

/** A JavaScript value as an operand. It is weak: it takes its precision from the arrays. */
export class Scalar {
  constructor(readonly value: unknown) {}
}

/** At least one is not a scalar. */
export type Operands<T extends Typed> = readonly (T | Scalar)[];

export interface Call<T extends Typed> {
  readonly op: Op;
  readonly operands: Operands<T>;
}

/**
 * Run `loop` on `operands`, and cast its results to `type`. Each scalar holds an element of
 * `loop.input`.
 */
export interface Plan<T extends Typed> {
  readonly operands: Operands<T>;
  readonly loop: Loop;
  readonly type: ElementType;
}

const [CLIP, POW, ROUND, SQUARE] = ['clip', 'pow', 'round', 'square'].map(opNamed);

/** No integer dtype has more decimal digits. */
const MOST_DIGITS = 20;

/** The dtype in which the operands of `op` meet. */
export function commonType<T extends Typed>({ op, operands }: Call<T>): ElementType {
  if (op.takesCount) return (operands[0] as T).type;
  let type: ElementType | undefined;
  for (const operand of operands) {
    if (!(operand instanceof Scalar)) type = promote(type ?? operand.type, operand.type);
  }
  for (const operand of operands) {
    if (operand instanceof Scalar) type = promoteScalar(type!, operand.value);
  }
  return type!;
}

/** -1 for a scalar below the range of an integer `type`, 1 for one above it, and else 0. */
function overflowOf(operand: Typed | Scalar, type: ElementType): number {
  if (!(operand instanceof Scalar) || !type.isInteger) return 0;
  const { value } = operand;
  const isNumber = typeof value === 'number' || typeof value === 'bigint';
  return isNumber && !holds(type, value) ? Math.sign(Number(value)) : 0;
}

/** Drops the bounds of `clip` that are absent, or that no element can reach. */
export function withoutIdleBounds<T extends Typed>(call: Call<T>): Call<T> {
  if (call.op !== CLIP) return call;
  const [array, least, most] = call.operands;
  const given = call.operands.filter((each) => !(each instanceof Scalar && each.value == null));
  const type = commonType({ op: CLIP, operands: given });
  const hasLeast = given.includes(least) && overflowOf(least, type) >= 0;
  const hasMost = given.includes(most) && overflowOf(most, type) <= 0;
  if (hasLeast && hasMost) return call;
  if (hasMost) return { op: opNamed('minimum'), operands: [array, most] };
  return { op: opNamed('maximum'), operands: [array, hasLeast ? least : array] };
}

/** The loop for operands of `type`: in `wanted` itself if there is one that they may be cast to. */
function chooseLoop(operation: string, op: Op, type: ElementType, wanted?: ElementType): Loop {
  // A test is of the operands as they are, whatever dtype its answers are wanted in.
  const own = wanted && !op.isPredicate && !mixedSignForm(op) ? op.loops[wanted.id] : undefined;
  if (own && own.input === wanted && castsWithinKind(type, wanted)) return own;
  const loop = op.loops[type.id];
  if (!loop) throw DTypeError.of(operation, 'a dtype that it is defined on', type.name);
  return loop;
}

/** @throws DTypeError unless a result of dtype `from` may be put in an array of dtype `to`. */
export function checkCast(operation: string, from: ElementType, to: ElementType): void {
  if (from === to || castsWithinKind(from, to)) return;
  throw DTypeError.of(operation, `a target that can hold a ${from.name} result`, to.name);
}

function toLoopScalar(operation: string, scalar: Scalar, input: ElementType): Scalar {
  const { value } = scalar;
  if (overflowOf(scalar, input) !== 0) {
    throw DTypeError.of(operation, `a scalar that ${input.name} can hold`, describe(value));
  }
  return new Scalar(toElement(operation, input, typeof value === 'boolean' ? +value : value));
}

/**
 * For a bigint that no double equals: the comparison to make with the nearest double instead, if
 * that is below the bigint, and if it is above. They change places if the bigint comes first.
 */
const WITH_NEAREST: Record<string, readonly [string, string] | undefined> = {
  lt: ['le', 'lt'],
  le: ['le', 'lt'],
  gt: ['gt', 'ge'],
  ge: ['gt', 'ge'],
};

/** Compares doubles with a bigint scalar as it is, not as it would be rounded. */
function besideBigInt<T extends Typed>(plan: Plan<T>, place: number, value: bigint): Plan<T> {
  const nearest = Number(value);
  if (!(nearest < value || nearest > value)) return plan;
  const names = WITH_NEAREST[plan.loop.op.name];
  // For eq and ne, NaN serves: nothing equals it either.
  if (!names) return { ...plan, operands: plan.operands.with(place, new Scalar(NaN)) };
  const op = opNamed(names[Number(nearest > value === (place === 1))]);
  return { ...plan, loop: op.loops[TYPES.float64.id]! };
}

/** Keeps a comparison exact where no dtype holds both sides. */
function exactComparison<T extends Typed>(plan: Plan<T>, mixed: Op): Plan<T> {
  const { operands, loop, type } = plan;
  const { op } = loop;
  const [a, b] = operands;
  if (a instanceof Scalar || b instanceof Scalar) {
    const place = Number(b instanceof Scalar);
    const { value } = operands[place] as Scalar;
    if (typeof value === 'bigint' && loop.input === TYPES.float64 && op.isPredicate) {
      return besideBigInt(plan, place, value);
    }
    const overflow = overflowOf(a, loop.input) + overflowOf(b, loop.input);
    if (overflow === 0) return plan;
    // A scalar beyond an integer dtype compares with every element as an infinity does.
    const infinity = new Scalar(overflow * Infinity);
    const widened = operands.map((each) => (each instanceof Scalar ? infinity : each));
    return { operands: widened, loop: op.loops[TYPES.float64.id]!, type };
  }
  if (loop.input.isInteger || !a.type.isInteger || !b.type.isInteger) return plan;
  const side = new Scalar(a.type.kind === 'signed' ? -1 : 1);
  const exact = mixed.loops[TYPES.int64.id]!;
  return { operands: [a, b, side], loop: exact, type: exact.output };
}

/** What the loops of `round` take in place of `digits`. */
function roundingOperand(digits: number, input: ElementType): Scalar {
  if (input.isInteger) return new Scalar(Math.min(Math.max(-digits, 0), MOST_DIGITS));
  // Unlike `**`, parsing gives the nearest number.
  const power = Number(`1e${Math.abs(digits)}`);
  return new Scalar(digits < 0 ? -power : power);
}

/** Whether {@link planOp} would hand `value` unchanged to the loop for an array of `type`. */
export function isPlainNumber(op: Op, type: ElementType, value: number): boolean {
  if (type.kind === 'float') return op !== POW || value !== 2;
  // An integer would drop its sign, which a loop in floating point needs.
  if (Object.is(value, -0)) return false;
  return type.isInteger && !type.isBigInt && Number.isInteger(value) && holds(type, value);
}

/** Applies the rules of single ops. */
function refine<T extends Typed>(operation: string, plan: Plan<T>): Plan<T> {
  const { operands, loop, type } = plan;
  const { op } = loop;
  const mixed = mixedSignForm(op);
  if (mixed) return exactComparison(plan, mixed);
  const [first, second] = operands;
  if (!(second instanceof Scalar)) return plan;
  if (op === POW && second.value === 2) {
    return { operands: [first], loop: SQUARE.loops[loop.input.id]!, type };
  }
  if (loop.guard) {
    const value = Number(second.value);
    const fails = loop.guard.comparison === 'eq' ? value === 0 : value < 0;
    if (fails) throw guardError(operation, loop.guard);
    return { ...plan, loop: { ...loop, guard: undefined } };
  }
  if (op === ROUND) {
    const scale = roundingOperand(second.value as number, loop.input);
    return { operands: [first, scale], loop, type };
  }
  return plan;
}

/**
 * Plans a call on native dtypes that has been through {@link withoutIdleBounds}. `wanted` is the
 * `dtype` option.
 * @throws DTypeError; ArgumentError for a scalar that fails the loop's guard.
 */
export function planOp<T extends Typed>(
  operation: string,
  call: Call<T>,
  wanted: ElementType | undefined,
): Plan<T> {
  const chosen = chooseLoop(operation, call.op, commonType(call), wanted);
  const draft = { operands: call.operands, loop: chosen, type: chosen.output };
  const { operands, loop, type } = refine(operation, draft);
  if (wanted) checkCast(operation, type, wanted);
  const settled = operands.map((operand) =>
    operand instanceof Scalar ? toLoopScalar(operation, operand, loop.input) : operand,
  );
  return { operands: settled, loop, type: wanted ?? type };
}
