// Makes MDArray's elementwise methods from the op table. declarations.ts gives their types.
import { checkOptions } from '../../core/arguments.js';
import type { MDArray } from '../mdarray.js';
import { applyBinary, applyOp, applyUnary, type RawOptions } from './apply.js';
import { type Op, OPS } from './ops.js';

type Method = (this: MDArray, ...args: never[]) => MDArray;
type Arrange = (receiver: MDArray, others: unknown[]) => unknown[];

/** Methods that run an op with the receiver as its second operand. */
const REVERSED: Readonly<Record<string, string | undefined>> = { sub: 'rsub', div: 'rdiv' };

const receiverFirst: Arrange = (receiver, others) => [receiver, ...others];
const receiverLast: Arrange = (receiver, others) => [...others, receiver];

function otherOperands(op: Op, args: unknown[]): unknown[] {
  return Array.from({ length: op.arity - 1 }, (_, i) => args[i]);
}

function copyingMethod(name: string, op: Op, arrange: Arrange): Method {
  if (op.arity === 1) {
    return function (options?: RawOptions) {
      return applyUnary(op, this, options);
    };
  }
  if (op.arity === 2 && arrange === receiverFirst) {
    return function (other: unknown, options?: RawOptions) {
      return applyBinary(op, this, other, options);
    };
  }
  return function (...args: unknown[]) {
    const options = args[op.arity - 1] as RawOptions | undefined;
    return applyOp(name, op, arrange(this, otherOperands(op, args)), options);
  };
}

function inPlaceMethod(name: string, op: Op, arrange: Arrange): Method {
  return function (...args: unknown[]) {
    const { dtype } = checkOptions(name, args[op.arity - 1] as RawOptions | undefined, ['dtype']);
    return applyOp(name, op, arrange(this, otherOperands(op, args)), { out: this, dtype });
  };
}

export const elementwise: Record<string, Method> = {};

function define(name: string, op: Op, arrange: Arrange): void {
  elementwise[name] = copyingMethod(name, op, arrange);
  if (!op.isPredicate) elementwise[`${name}InPlace`] = inPlaceMethod(`${name}InPlace`, op, arrange);
}

for (const op of OPS) {
  define(op.name, op, receiverFirst);
  const reversed = REVERSED[op.name];
  if (reversed) define(reversed, op, receiverLast);
}
