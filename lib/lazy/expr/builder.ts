// Runs a parsed template on its values. Each term is an expression, a list or a weak scalar.
import { cast } from '../../array/copying.js';
import { asArray, asView } from '../../array/intake.js';
import { describe } from '../../core/describe.js';
import { naturalType } from '../../core/elements.js';
import { DTypeError } from '../../core/errors.js';
import type { MDArray } from '../../core/mdarray.js';
import { OPS } from '../../primitives/ops.js';
import { Expression } from '../expression.js';
import { applyMethod, lazy, where } from '../operations.js';
import { foldPrimitives } from './folding.js';
import { type Action, IDENTITY } from './operators.js';
import type { Step } from './parser.js';

const OPERATION = 'expr';
const TAKING_COUNTS = new Set(OPS.filter((op) => op.takesCount).map((op) => op.name));
const BITWISE = new Set([
  'and',
  'or',
  'xor',
  'not',
  'shiftLeft',
  'shiftRightSigned',
  'shiftRightUnsigned',
]);

const isExpression = (term: unknown): term is Expression => term instanceof Expression;
const isBigInt = (term: unknown): boolean => typeof term === 'bigint';
const isScalar = (term: unknown): boolean => !isExpression(term) && !Array.isArray(term);

function checkTerm(term: unknown): void {
  if (!isScalar(term) || naturalType(term)) return;
  throw DTypeError.of(OPERATION, 'an expression, an array or a scalar', describe(term));
}

function toExpression(term: unknown): Expression {
  return isExpression(term) ? term : lazy(asArray(OPERATION, term));
}

/** Whether a scalar is other than zero, by the rule for arrays. */
function isTrue(scalar: unknown): boolean {
  return typeof scalar === 'boolean' ? scalar : cast(asArray(OPERATION, scalar), 'bool').get();
}

function truthOf(term: unknown): Expression | boolean {
  if (isScalar(term)) return isTrue(term);
  const expression = toExpression(term);
  return expression.dtype === 'bool' ? expression : expression.ne(0);
}

/** Whole numbers have no dtype, so a function of their bits takes them as int64, as NumPy does. */
function foldBits(action: Action, [first, ...others]: readonly unknown[]): unknown {
  const bits = fold(action, [BigInt(first as number), ...others]) as bigint;
  const isNumber = Number.isSafeInteger(Number(bits)) && !others.some(isBigInt);
  return isNumber ? Number(bits) : bits;
}

function fold(action: Action, scalars: readonly unknown[]): unknown {
  const [first, ...others] = scalars;
  if (action.method === 'where') return others[isTrue(first) ? 0 : 1];
  const folded = foldPrimitives(action, scalars);
  if (folded !== undefined) return folded;
  if (BITWISE.has(action.method) && Number.isInteger(first)) return foldBits(action, scalars);
  const methods = asArray(OPERATION, first) as unknown as Record<
    string,
    (...operands: unknown[]) => MDArray
  >;
  return methods[action.method](...others).get();
}

function apply(action: Action, terms: unknown[]): unknown {
  const { method, isLogical } = action;
  terms.forEach((term, i) => {
    const isAbsentBound = method === 'clip' && i > 0 && term == null;
    if (!isAbsentBound) checkTerm(term);
  });
  if (method === IDENTITY) return terms[0];
  const operands = isLogical ? terms.map(truthOf) : terms;
  if (operands.every(isScalar)) return fold(action, operands);
  if (method === 'where') return where(toExpression(operands[0]), operands[1], operands[2]);
  // Scalars and lists take their dtype from an expression beside them, which a count cannot give.
  if (TAKING_COUNTS.has(method)) {
    operands[0] = toExpression(operands[0]);
  } else if (!operands.some(isExpression)) {
    const list = operands.findIndex(Array.isArray);
    operands[list] = toExpression(operands[list]);
  }
  return applyMethod(method, operands);
}

/** The expression that `steps` make of a template's values. */
export function build(steps: readonly Step[], values: readonly unknown[]): Expression {
  const stack: unknown[] = [];
  for (const step of steps) {
    if (step.kind === 'apply') {
      stack.push(apply(step.action, stack.splice(-step.arity)));
    } else if (step.kind === 'literal') {
      stack.push(step.value);
    } else {
      const value = values[step.index];
      stack.push(isExpression(value) ? value : (asView(OPERATION, value)?.lazy() ?? value));
    }
  }
  checkTerm(stack[0]);
  return toExpression(stack[0]);
}
