// Makes the elementwise methods of both sparse classes from the dense table.
import { type MethodRow, METHODS, splitArguments } from '../array/elementwise/functions.js';
import { checkOptions } from '../core/arguments.js';
import { withArity } from '../core/surplus.js';
import type { Op } from '../primitives/ops.js';

/** An elementwise call, with its arguments sorted. */
export interface ElementwiseCall {
  readonly operation: string;
  readonly op: Op;
  /** The operands as the user gave them, the receiver among them. */
  readonly values: readonly unknown[];
  readonly dtype: unknown;
}

type Form<Self> = (receiver: Self, call: ElementwiseCall) => Self;

function methodFor<Self>(operation: string, row: MethodRow, form: Form<Self>): unknown {
  // The options take the place of the receiver in the count.
  return withArity(row.op.arity, function (this: Self, ...args: unknown[]) {
    const [values, options] = splitArguments(row, this, args);
    const { dtype } = checkOptions(operation, options, ['dtype']);
    return form(this, { operation, op: row.op, values, dtype });
  });
}

/** A method for each row of the table, and one that works in place unless it is a predicate. */
export function elementwiseMethods<Self>(copying: Form<Self>, inPlace: Form<Self>): unknown {
  const methods: Record<string, unknown> = {};
  for (const row of METHODS) {
    methods[row.name] = methodFor(row.name, row, copying);
    const name = `${row.name}InPlace`;
    if (!row.op.isPredicate) methods[name] = methodFor(name, row, inPlace);
  }
  return methods;
}
