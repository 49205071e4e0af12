// The addon's table of operations, with the loop that each one runs for each dtype.
import { addon } from '../core/addon.js';
import { ELEMENT_TYPES, type ElementType, TYPES } from '../core/dtype.js';
import { widerTypes } from '../core/promotion.js';

/** Values of the second operand that are an error: those for which `comparison` with 0 holds. */
export interface Guard {
  readonly comparison: 'eq' | 'lt';
  readonly expected: string;
  readonly got: string;
}

/** A native loop: its operands are cast to `input`, and it writes `output`. */
export interface Loop {
  readonly op: Op;
  readonly input: ElementType;
  readonly output: ElementType;
  /** To be checked before anything is written. The loop itself is safe on any value. */
  readonly guard: Guard | undefined;
}

export interface Op {
  readonly name: string;
  readonly id: number;
  readonly arity: number;
  /** By the id of the dtype in which the operands meet; undefined where that one is refused. */
  readonly loops: readonly (Loop | undefined)[];
  /** Whether it gives booleans from numbers. */
  readonly isPredicate: boolean;
  /** Whether its second operand is a count, which has no say in the dtype. */
  readonly takesCount: boolean;
}

type Rule = (type: ElementType) => ElementType | undefined;

const refuseBool: Rule = (type) => (type.kind === 'bool' ? undefined : type);
const integersAsDouble: Rule = (type) =>
  type.kind === 'bool' || type.isInteger ? TYPES.float64 : type;

/** Where an op does not simply widen to the first dtype that has a loop. */
const RULES: Readonly<Record<string, Rule | undefined>> = {
  sub: refuseBool,
  neg: refuseBool,
  div: integersAsDouble,
  divNeg: integersAsDouble,
  inv: integersAsDouble,
  factorial: integersAsDouble,
};

const NO_ZERO: Guard = { comparison: 'eq', expected: 'integer divisors other than 0', got: '0' };

const INTEGER_GUARDS: Readonly<Record<string, Guard | undefined>> = {
  floorDiv: NO_ZERO,
  mod: NO_ZERO,
  rem: NO_ZERO,
  pow: { comparison: 'lt', expected: 'integer exponents of 0 or more', got: 'a negative one' },
};

const ROWS: readonly Op[] = addon.describeOps().map(({ name, arity, results }, id) => {
  const rule = RULES[name] ?? ((type: ElementType): ElementType => type);
  const loops: (Loop | undefined)[] = [];
  const isPredicate = results[TYPES.float64.id] === TYPES.bool.id;
  const takesCount = name === 'round' || name === 'ldexp';
  const op = { name, id, arity, loops, isPredicate, takesCount };
  for (const type of ELEMENT_TYPES) {
    const start = type.isNative ? rule(type) : undefined;
    const input = start && widerTypes(start).find((wider) => results[wider.id] >= 0);
    const guard = input?.isInteger ? INTEGER_GUARDS[name] : undefined;
    loops.push(input && { op, input, output: ELEMENT_TYPES[results[input.id]], guard });
  }
  return op;
});

const BY_NAME = new Map(ROWS.map((op) => [op.name, op]));
const MIXED = 'Mixed';
const MIXED_FORMS = ROWS.map(({ name }) => BY_NAME.get(name + MIXED));

/** The ops that are methods. */
export const OPS: readonly Op[] = ROWS.filter(({ name }) => !name.endsWith(MIXED));

/** The op of a name that the table is known to have. */
export function opNamed(name: string): Op {
  return BY_NAME.get(name)!;
}

/** The row that stands in for a comparison of signed integers with `uint64`; only those have one. */
export function mixedSignForm(op: Op): Op | undefined {
  return MIXED_FORMS[op.id];
}
