// Elementwise operations on the dtypes in JavaScript storage.
import { stretch } from '../../core/broadcast.js';
import { Complex } from '../../core/complex.js';
import { Cursor } from '../../core/cursor.js';
import { type ElementType, type Kind, TYPES } from '../../core/dtype.js';
import { DTypeError } from '../../core/errors.js';
import type { Layout } from '../../core/layout.js';
import { areEqual, orderOf } from '../../core/ordering.js';
import { divideDown, divideToEven, Rational } from '../../core/rational.js';
import { allocate } from '../create.js';
import { fromNested } from '../intake.js';
import { MDArray } from '../mdarray.js';
import { copyAs } from '../transfer.js';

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
  [TYPES.int8, { compare: order }],
  [undefined, { maximum, minimum, clip: (a, least, most) => minimum(maximum(a, least), most) }],
];

const floor = (a: Rational): Rational => new Rational(divideDown(a.numerator, a.denominator));
const rint = (a: Rational): Rational => new Rational(divideToEven(a.numerator, a.denominator));
const truncate = (a: Rational): Rational => new Rational(a.numerator / a.denominator);
const abs = (a: Rational): Rational => (a.numerator < 0n ? a.neg() : a);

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

const GROUPS: Partial<Record<Kind, Group[]>> = {
  rational: [...COMPARING, [undefined, EXACT], [TYPES.bool, RATIONAL_TESTS]],
  string: [...COMPARING, [undefined, { add: (a: string, b: string) => a + b }]],
  object: COMPARING,
};

/** Whether an operand, array or scalar, is of a dtype in JavaScript storage. */
export function isBoxed(operand: unknown): boolean {
  if (operand instanceof MDArray) return !operand.type.isNative;
  const type = typeof operand;
  return !(
    type === 'number' ||
    type === 'bigint' ||
    type === 'boolean' ||
    operand instanceof Complex
  );
}

/** An operand for a native loop: fractions become `float64`. */
export function unboxed(operation: string, operand: unknown): unknown {
  if (!isBoxed(operand)) return operand;
  if (operand instanceof Rational) return operand.toNumber();
  if (operand instanceof MDArray && operand.type === TYPES.rational) {
    return copyAs(operation, operand as MDArray, TYPES.float64);
  }
  const got = operand instanceof MDArray ? operand.type.name : typeof operand;
  throw DTypeError.of(operation, 'operands that it is defined on', got);
}

/** A new array with the op's results in `type`; undefined if the op has no formula there. */
export function computeBoxed(
  operation: string,
  opName: string,
  type: ElementType,
  operands: readonly unknown[],
  layout: Layout,
): MDArray | undefined {
  const group = GROUPS[type.kind]?.find(([, formulas]) => formulas[opName]);
  const hasObjects = operands.some((each) => each instanceof MDArray && each.type === TYPES.object);
  // Text and numbers also meet in `object`, but to compare them is a mistake.
  if (!group || (type === TYPES.object && !hasObjects)) return undefined;
  const formula = group[1][opName] as (...operands: unknown[]) => unknown;
  const readers = operands.map((operand) => {
    const given =
      operand instanceof MDArray ? (operand as MDArray) : fromNested(operation, operand, type);
    const {
      storage,
      layout: own,
      offset,
    } = given.type === type ? given : copyAs(operation, given, type);
    const cursor = new Cursor({ layout: stretch(own, layout.shape), offset });
    return () => storage.read(operation, cursor.advance());
  });
  const result = allocate(operation, group[0] ?? type, layout);
  for (let i = 0; i < layout.size; i++) {
    result.storage.write(operation, i, formula(...readers.map((read) => read())));
  }
  return result;
}
