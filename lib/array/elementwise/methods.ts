// Makes MDArray's elementwise methods from the op table. declarations.ts gives their types.
import { checkOptions } from '../../core/arguments.js';
import type { MDArray } from '../../core/mdarray.js';
import { withArity } from '../../core/surplus.js';
import type { Elementwise } from './declarations.js';
import { applyBinary, applyOp, applyUnary, type RawOptions } from './apply.js';
import { type Op, opNamed, OPS } from './ops.js';

type Method = (this: MDArray, ...args: never[]) => MDArray;

/** A method, as the op that it runs. */
export interface MethodRow {
  readonly name: string;
  readonly op: Op;
  /** Whether the receiver is the op's second operand. */
  readonly isReversed: boolean;
}

/** Every elementwise method but the in-place forms. */
export const METHODS: readonly MethodRow[] = [
  ...OPS.map((op) => ({ name: op.name, op, isReversed: false })),
  { name: 'rsub', op: opNamed('sub'), isReversed: true },
  { name: 'rdiv', op: opNamed('div'), isReversed: true },
];

/** Sorts what a method was called with into the values of its op's operands, and the options. */
export function splitArguments(
  { op, isReversed }: MethodRow,
  receiver: unknown,
  args: readonly unknown[],
): [values: unknown[], options: RawOptions | undefined] {
  // The digits may be left out before the options.
  if (op.name === 'round' && args.length === 1 && typeof args[0] === 'object') {
    return [[receiver, 0], args[0] as RawOptions];
  }
  const values = [receiver];
  for (let i = 1; i < op.arity; i++) values.push(args[i - 1]);
  return [isReversed ? values.reverse() : values, args[op.arity - 1] as RawOptions | undefined];
}

function copyingMethod(row: MethodRow): Method {
  const { name, op, isReversed } = row;
  if (op.arity === 1) {
    return function (options?: RawOptions) {
      return applyUnary(op, this, options);
    };
  }
  if (op.arity === 2 && !isReversed && !op.takesCount) {
    return function (other: unknown, options?: RawOptions) {
      return applyBinary(op, this, other, options);
    };
  }
  return withArity(op.arity, function (this: MDArray, ...args: unknown[]) {
    const [values, options] = splitArguments(row, this, args);
    return applyOp(name, op, values, options);
  });
}

function inPlaceMethod(name: string, row: MethodRow): Method {
  return withArity(row.op.arity, function (this: MDArray, ...args: unknown[]) {
    const [values, options] = splitArguments(row, this, args);
    const { dtype } = checkOptions(name, options, ['dtype']);
    return applyOp(name, row.op, values, { out: this, dtype });
  });
}

const methods: Record<string, Method> = {};

for (const row of METHODS) {
  methods[row.name] = copyingMethod(row);
  const inPlace = `${row.name}InPlace`;
  if (!row.op.isPredicate) methods[inPlace] = inPlaceMethod(inPlace, row);
}

export const elementwise = methods as unknown as Elementwise;
