// Arithmetic, comparisons and logic on columns that are already aligned.
import type { Elementwise } from '../array/elementwise/declarations.js';
import { METHODS } from '../array/elementwise/functions.js';
import { describe } from '../core/describe.js';
import { TYPES } from '../core/dtype.js';
import { DTypeError } from '../core/errors.js';
import { MDArray } from '../index.js';
import { Column, validInBoth } from './column.js';
import {
  columnOf,
  compact,
  elementsOf,
  exceedsDoubles,
  isShortInteger,
  narrowed,
  spread,
} from './elements.js';
import { columnFrom, isMissing } from './intake.js';

/** The name of an elementwise method of arrays. */
export type Operator = keyof Elementwise;

type Methods = Record<Operator, (other: unknown, options?: { dtype: 'float64' }) => MDArray>;

const OPS = new Map(METHODS.map(({ name, op }) => [name, op]));

const isComparison = (operator: Operator) => OPS.get(operator)!.isPredicate;
const loopForIntegers = (operator: Operator) => OPS.get(operator)!.loops[TYPES.int32.id]!;

function isPlain(operand: unknown): boolean {
  return operand instanceof Column && (operand.isBoxed || operand.dtype === 'string');
}

function checkDates(operator: Operator, left: Column, right: unknown): void {
  const other = right instanceof Column ? right : columnFrom(operator, [right]);
  if (left.dtype !== 'date' && other.dtype !== 'date') return;
  if (left.dtype === other.dtype && isComparison(operator)) return;
  const came = `${left.dtype} and ${right instanceof Column ? right.dtype : describe(right)}`;
  throw DTypeError.of(operator, 'dates only in a comparison with dates', came);
}

function arrayOf(column: Column): MDArray {
  return column.dictionary ? elementsOf(column) : column.values;
}

const wouldRound = (a: Column, b: Column) => b.dtype.startsWith('float') && exceedsDoubles(a);

function compute(operator: Operator, left: Column, right: unknown): MDArray {
  const isColumn = right instanceof Column;
  // As objects, 64-bit integers are compared with floats exactly.
  const isExact =
    isColumn && isComparison(operator) && (wouldRound(left, right) || wouldRound(right, left));
  const methods = (isExact ? left.values.cast('object') : arrayOf(left)) as unknown as Methods;
  const operand = isColumn ? arrayOf(right) : left.dtype === 'date' ? Number(right) : right;
  const isWhole = isColumn ? isShortInteger(right) : Number.isInteger(right);
  const mayWrap = loopForIntegers(operator).output.isInteger;
  if (!mayWrap || !isWhole || !isShortInteger(left)) return methods[operator](operand);
  // These dtypes are mostly inferred, so nobody has asked for them to wrap around.
  return narrowed(methods[operator](operand, { dtype: 'float64' }));
}

/** @internal Refuses a column that is not of booleans, unless it has no value at all. */
export function truthsOf(operation: string, column: Column): Column {
  if (column.dtype === 'bool') return column;
  if (column.count() === 0) return Column.missing('bool', column.length);
  throw DTypeError.of(operation, 'booleans', column.dtype);
}

/** Three-valued logic: a result is missing only if the missing operand could change it. */
function connect(operator: 'and' | 'or', left: Column, right: unknown): Column {
  const other = right instanceof Column ? right : columnFrom(operator, [right]);
  const operands = [left, other].map((column) => truthsOf(operator, column));
  const [a, b] = operands.map(({ values }) => values as MDArray<'bool'>);
  const result = a[operator](b);
  if (!left.valid && !other.valid) return Column.of(result);
  const [falseA, falseB] = operands.map(({ values, valid }) => values.ne(valid ?? true));
  return Column.of(result, result.or(operator === 'and' ? falseA.or(falseB) : falseA.and(falseB)));
}

/** @internal Applies an operator to a column and another of its length, or one value. */
export function combine(operator: Operator, left: Column, right: unknown): Column {
  if (operator === 'and' || operator === 'or') return connect(operator, left, right);
  const other = right instanceof Column ? right : undefined;
  const isVoid = (column?: Column) => column?.dtype === 'float64' && column.count() === 0;
  if (isMissing(right) || isVoid(left) || isVoid(other)) {
    return Column.missing(isComparison(operator) ? 'bool' : 'float64', left.length);
  }
  checkDates(operator, left, right);
  if (left.dictionary && !other) {
    const distinct = MDArray.string([left.dictionary.length], left.dictionary);
    const results = (distinct as unknown as Methods)[operator](right);
    return columnOf(operator, results).take(left.values as MDArray<'int32'>);
  }
  const valid = validInBoth(left.valid, other?.valid);
  // An op that refuses some integers must not see the zeros in missing cells.
  const takesAll = loopForIntegers(operator).guard === undefined;
  if (takesAll && !isPlain(left) && !isPlain(right) && typeof right !== 'string') {
    return columnOf(operator, compute(operator, left, right), valid);
  }
  const results = compute(operator, compact(left, valid), other ? compact(other, valid) : right);
  return spread(columnOf(operator, results), valid);
}
