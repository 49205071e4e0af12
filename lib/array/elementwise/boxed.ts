// Elementwise operations on the dtypes in JavaScript storage.
import { Complex } from '../../core/complex.js';
import { allocate } from '../../core/create.js';
import { type ElementType, type Kind, TYPES } from '../../core/dtype.js';
import { toElement } from '../../core/elements.js';
import { watchHeap } from '../../core/engine-limits.js';
import { joinText } from '../../core/engine-text.js';
import { DTypeError } from '../../core/errors.js';
import type { Layout } from '../../core/layout.js';
import type { MDArray } from '../../core/mdarray.js';
import { areEqual, orderOf } from '../../core/ordering.js';
import { divideDown, divideToEven, Rational } from '../../core/rational.js';
import { copyAs } from '../../primitives/copy.js';
import { broadcastReader } from '../../primitives/elementwise.js';
import { type Call, commonType, Scalar } from './plan.js';

type Formula = (...operands: never[]) => unknown;

/** Formulas by the name of their op, and the result's type unless it is the operands'. */
type Group = [output: ElementType | undefined, formulas: Record<string, Formula | undefined>];

const order = (a: unknown, b: unknown): number => orderOf('compare', a, b);
const maximum = (a: unknown, b: unknown): unknown => (order(a, b) < 0 || Number.isNaN(b) ? b : a);
const minimum = (a: unknown, b: unknown): unknown => (order(a, b) > 0 || Number.isNaN(b) ? b : a);

const COMPARING: Group[] = [
  [
    TYPES.bool,
    {
      eq: areEqual,
      ne: (a, b) => !areEqual(a, b),
      gt: (a, b) => order(a, b) > 0,
      ge: (a, b) => order(a, b) >= 0,
      lt: (a, b) => order(a, b) < 0,
      le: (a, b) => order(a, b) <= 0,
    },
  ],
  [undefined, { maximum, minimum, clip: (a, least, most) => minimum(maximum(a, least), most) }],
];

const floor = (a: Rational): Rational => new Rational(divideDown(a.numerator, a.denominator));
const rint = (a: Rational): Rational => new Rational(divideToEven(a.numerator, a.denominator));
const truncate = (a: Rational): Rational => new Rational(a.numerator / a.denominator);
const abs = (a: Rational): Rational => (a.numerator < 0n ? a.neg() : a);

function round(a: Rational, digits: Rational): Rational {
  const scale = new Rational(10).pow(digits.numerator);
  return rint(a.mul(scale)).div(scale);
}

function power(a: Rational, exponent: Rational): Rational {
  if (exponent.denominator === 1n) return a.pow(exponent.numerator);
  throw DTypeError.of('pow', 'a whole exponent for an exact result', exponent.toString());
}

const EXACT: Record<string, (a: Rational, b: Rational) => Rational> = {
  add: (a, b) => a.add(b),
  sub: (a, b) => a.sub(b),
  mul: (a, b) => a.mul(b),
  div: (a, b) => a.div(b),
  pow: power,
  neg: (a) => a.neg(),
  floorDiv: (a, b) => floor(a.div(b)),
  mod: (a, b) => a.sub(b.mul(floor(a.div(b)))),
  rem: (a, b) => a.sub(b.mul(truncate(a.div(b)))),
  ieeeRemainder: (a, b) => a.sub(b.mul(rint(a.div(b)))),
  abs,
  sign: (a) => new Rational(a.compare(0)),
  floor,
  ceil: (a) => floor(a.neg()).neg(),
  truncate,
  rint,
  round,
  square: (a) => a.pow(2),
  cube: (a) => a.pow(3),
  fourth: (a) => a.pow(4),
  inv: (a) => a.pow(-1),
  divNeg: (a, b) => a.div(b).neg(),
  multNeg: (a, b) => a.mul(b).neg(),
  multSquare: (a, b) => a.mul(b.pow(2)),
  plusAbs: (a, b) => abs(a).add(abs(b)),
  inc: (a) => a.add(1),
  dec: (a) => a.sub(1),
  real: (a) => a,
  imag: (a) => a.mul(0),
  conj: (a) => a,
};

const RATIONAL_TESTS: Record<string, (a: Rational) => boolean> = {
  isZero: (a) => a.numerator === 0n,
  isNaN: () => false,
  isFinite: () => true,
};

const LONGEST_DEFERRED = 64;

// `+` only links two strings, and their room is taken unwatched when they are first compared.
const concatenate = (a: string, b: string): string =>
  a.length + b.length <= LONGEST_DEFERRED ? a + b : joinText('add', [a, b]);

const GROUPS: Partial<Record<Kind, Group[]>> = {
  rational: [
    ...COMPARING,
    [TYPES.int8, { compare: order }],
    [undefined, EXACT],
    [TYPES.bool, RATIONAL_TESTS],
  ],
  string: [...COMPARING, [TYPES.int8, { compare: order }], [undefined, { add: concatenate }]],
  // An object may be NaN, which has no order.
  object: [...COMPARING, [TYPES.float64, { compare: order }]],
};

/** Whether an operand is of a dtype in JavaScript storage. */
export function isBoxed(operand: MDArray | Scalar): boolean {
  if (!(operand instanceof Scalar)) return !operand.type.isNative;
  const { value } = operand;
  const type = typeof value;
  return !(
    type === 'number' ||
    type === 'bigint' ||
    type === 'boolean' ||
    value instanceof Complex
  );
}

/** An operand for a native loop: fractions become `float64`. */
export function unboxed(operation: string, operand: MDArray | Scalar): MDArray | Scalar {
  if (!isBoxed(operand)) return operand;
  if (operand instanceof Scalar) {
    if (operand.value instanceof Rational) return new Scalar(operand.value.toNumber());
  } else if (operand.type === TYPES.rational) {
    return copyAs(operation, operand, TYPES.float64);
  }
  const got = operand instanceof Scalar ? typeof operand.value : operand.type.name;
  throw DTypeError.of(operation, 'operands that it is defined on', got);
}

/** A function that gives the operand's elements in `type`, broadcast to `layout`, in turn. */
function readerOf(
  operation: string,
  operand: MDArray | Scalar,
  type: ElementType,
  layout: Layout,
): () => unknown {
  if (operand instanceof Scalar) {
    const { value } = operand;
    const isCounted = typeof value === 'boolean' && type === TYPES.rational;
    const element = toElement(operation, type, isCounted ? Number(value) : value);
    return () => element;
  }
  const array = operand.type === type ? operand : copyAs(operation, operand, type);
  return broadcastReader(operation, array, layout.shape);
}

/** A new array with the call's results; undefined if its op has no formula for these operands. */
export function computeBoxed(
  operation: string,
  call: Call<MDArray>,
  layout: Layout,
): MDArray | undefined {
  const { op, operands } = call;
  const type = commonType(call);
  const group = GROUPS[type.kind]?.find(([, formulas]) => formulas[op.name]);
  const hasObjects = operands.some(
    (each) => !(each instanceof Scalar) && each.type === TYPES.object,
  );
  // Text and numbers also meet in `object`, but to compare them is a mistake.
  if (!group || (type === TYPES.object && !hasObjects)) return undefined;
  const formula = group[1][op.name] as (...operands: unknown[]) => unknown;
  const readers = operands.map((operand) => readerOf(operation, operand, type, layout));
  const result = allocate(operation, group[0] ?? type, layout);
  for (let i = 0; i < layout.size; i++) {
    const value = formula(...readers.map((read) => read()));
    result.storage.write(operation, i, watchHeap(operation, value));
  }
  return result;
}
