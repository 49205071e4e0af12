// Makes the elementwise functions, and MDArray's methods, from the op table. declarations.ts gives their types.
import { checkOptions } from '../../core/arguments.js';
import { methodsOf } from '../../core/assemble.js';
import type { MDArray } from '../../core/mdarray.js';
import { withArity } from '../../core/surplus.js';
import { type Op, opNamed, OPS } from '../../primitives/ops.js';
import { isOptionsObject } from '../intake.js';
import { applyBinary, applyOp, applyUnary, type RawOptions } from './apply.js';
import type { Elementwise } from './declarations.js';

/** Takes the array, the other operands and the options, as the method of its name does. */
type OpFunction = (array: MDArray, ...args: unknown[]) => MDArray;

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
  // The digits of `round` and the upper bound of `clip` may be left out before the options.
  const last = op.arity - 2;
  const isLastOptional = op.name === 'round' || op.name === 'clip';
  if (isLastOptional && args[last + 1] === undefined && isOptionsObject(args[last])) {
    return [[receiver, ...args.slice(0, last), undefined], args[last]];
  }
  const values = [receiver];
  for (let i = 1; i < op.arity; i++) values.push(args[i - 1]);
  return [isReversed ? values.reverse() : values, args[op.arity - 1] as RawOptions | undefined];
}

function copying(row: MethodRow): OpFunction {
  const { name, op, isReversed } = row;
  if (op.arity === 1) return (a, options) => applyUnary(op, a, options as RawOptions | undefined);
  if (op.arity === 2 && !isReversed && !op.takesCount) {
    return (a, b, options) => applyBinary(op, a, b, options as RawOptions | undefined);
  }
  return withArity(op.arity + 1, (a, ...args) =>
    applyOp(name, op, ...splitArguments(row, a, args)),
  );
}

function inPlace(name: string, row: MethodRow): OpFunction {
  return withArity(row.op.arity + 1, (a, ...args) => {
    const [values, options] = splitArguments(row, a, args);
    const { dtype } = checkOptions(name, options, ['dtype']);
    return applyOp(name, row.op, values, { out: a, dtype });
  });
}

const functions: Record<string, OpFunction> = {};
for (const row of METHODS) {
  functions[row.name] = copying(row);
  const name = `${row.name}InPlace`;
  if (!row.op.isPredicate) functions[name] = inPlace(name, row);
}

/** The elementwise functions: `ops.add(a, b)`, `ops.sqrtInPlace(a)`. */
export const ops = functions as Readonly<Record<keyof Elementwise, OpFunction>>;

export const elementwise = methodsOf<Elementwise>(ops);
