// Builds expressions from arrays, scalars and other expressions.
import type { Elementwise } from '../array/elementwise/declarations.js';
import { type MethodRow, METHODS, splitArguments } from '../array/elementwise/functions.js';
import { checkExponent, toOperand } from '../array/elementwise/operands.js';
import { Scalar } from '../array/elementwise/plan.js';
import { toChoice, toMask } from '../array/rearrange/where.js';
import { checkOptions } from '../core/arguments.js';
import { checkDType, type DType, type NativeDType } from '../core/dtype.js';
import { MDArray } from '../core/mdarray.js';
import type { Taking } from '../core/signatures.js';
import { withArity } from '../core/surplus.js';
import { Expression } from './expression.js';
import { applyNode, loadNode, type Node, type Term, whereNode } from './nodes.js';

function nodeOf(operation: string, value: unknown): Node | undefined {
  if (value instanceof Expression) return value.node;
  return value instanceof MDArray ? loadNode(operation, value) : undefined;
}

function applyRow(
  { name, op }: MethodRow,
  values: readonly unknown[],
  options: unknown,
): Expression {
  const { dtype } = checkOptions(name, options as { dtype?: unknown } | undefined, ['dtype']);
  const wanted = dtype === undefined ? undefined : checkDType(name, dtype);
  const nodes = values.map((value) => nodeOf(name, value));
  const beside = nodes.find((node) => node !== undefined)!.type;
  const terms = nodes.map((node, i): Term => {
    if (node && i > 0 && op.name === 'ldexp') checkExponent(name, node.type);
    // The digits of `round` must be a number, and toOperand says so.
    if (node && !(i > 0 && op.name === 'round')) return node;
    const operand = toOperand(name, op, values[i], beside);
    return operand instanceof Scalar ? operand : loadNode(name, operand);
  });
  return new Expression(applyNode(name, op, terms, wanted));
}

const ROWS = new Map(METHODS.map((row) => [row.name, row]));

/**
 * The elementwise method `name` of `values[0]`, with the other values for its arguments. At least
 * one value is an expression or an array, and for `round` and `ldexp` the first is.
 */
export function applyMethod(name: string, values: readonly unknown[]): Expression {
  const row = ROWS.get(name)!;
  return applyRow(row, ...splitArguments(row, values[0], values.slice(1)));
}

/**
 * `MDArray.where` for any mix of expressions, arrays and scalars.
 */
export function where(mask: unknown, a: unknown, b: unknown): Expression {
  const termOf = (value: unknown): Term => {
    const choice = value instanceof Expression ? value : toChoice(value);
    return choice instanceof Scalar ? choice : nodeOf('where', choice)!;
  };
  const truths = nodeOf('where', mask) ?? loadNode('where', toMask(mask));
  return new Expression(whereNode(truths, termOf(a), termOf(b)));
}

export const lazyElementwise = Object.fromEntries(
  METHODS.map((row) => [
    row.name,
    withArity(row.op.arity, function (this: Expression, ...args: unknown[]): Expression {
      return applyRow(row, ...splitArguments(row, this, args));
    }),
  ]),
) as unknown as Omit<Elementwise<'lazy'>, `${string}InPlace`>;

export function lazy<D extends DType>(array: MDArray<D>): Expression<D> {
  return new Expression(loadNode('lazy', array));
}

export const laziness = {
  /**
   * An expression of this array, which is not copied. Its elementwise methods compute nothing
   * until `eval` or a reduction runs them all in one pass.
   * @example
   * MDArray.from([3, 4]).lazy().square().add(1).eval(); // => [10, 17]
   * @throws DTypeError for `rational`, `string` and `object`.
   */
  lazy<D extends DType>(this: Taking<D, NativeDType>): Expression<D> {
    return lazy(this as never);
  },
};
