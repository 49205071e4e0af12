// The operators as methods, whose operands are aligned by label.
import { refuseExtra } from '../core/arguments.js';
import { ArgumentError } from '../core/errors.js';
import { methodsNamed } from '../core/assemble.js';
import type { Complex, MDArray, Rational } from '../index.js';
import { aligner, meet } from './alignment.js';
import { Column } from './column.js';
import { DataFrame } from './data-frame.js';
import { isScalar } from './intake.js';
import { type Key, labelText } from './labels.js';
import { combine, type Operator, OPERATORS, truthsOf } from './operators.js';
import { columnsUnder } from './reshaping.js';
import { labelled, Series } from './series.js';

/** One value, a value for each position, or a Series, which is aligned by label. */
export type SeriesOperand = Key | Complex | Rational | undefined | Iterable<unknown>;

/** One value, a value for each column (by label, for a Series), or another frame. */
export type FrameOperand = SeriesOperand | DataFrame<unknown>;

/**
 * Each gives a new object, which is missing where an operand is. Labels that differ meet in their
 * sorted union. Integers of up to 32 bits never wrap: they give int32, or float64 if it is needed.
 * @throws ShapeError for an array of another length; ArgumentError for labels that differ and
 * repeat; DTypeError for cells that the operator does not take.
 */
interface Operators<Arithmetic, Division, Comparison> {
  /** The sum, or joined text, in a new object. @throws ShapeError; DTypeError; ArgumentError. */
  add: Arithmetic;
  /** The difference, in a new object. @throws ShapeError; DTypeError; ArgumentError. */
  sub: Arithmetic;
  /** The operand minus this, in a new object. @throws ShapeError; DTypeError; ArgumentError. */
  rsub: Arithmetic;
  /** The product, in a new object. @throws ShapeError; DTypeError; ArgumentError. */
  mul: Arithmetic;
  /** True division, in a new object. @throws ShapeError; DTypeError; ArgumentError. */
  div: Division;
  /** The operand divided by this, in a new object. @throws ShapeError; DTypeError; ArgumentError. */
  rdiv: Division;
  /** The quotient, rounded down, in a new object. @throws ShapeError; DTypeError; ArgumentError. */
  floorDiv: Arithmetic;
  /**
   * The remainder, with the sign of the divisor, in a new object.
   * @throws ShapeError; DTypeError; ArgumentError.
   */
  mod: Arithmetic;
  /** The power, in a new object. @throws ShapeError; DTypeError; ArgumentError. */
  pow: Arithmetic;
  /** Whether equal, in a new object. @throws ShapeError; DTypeError; ArgumentError. */
  eq: Comparison;
  /** Whether not equal, in a new object. @throws ShapeError; DTypeError; ArgumentError. */
  ne: Comparison;
  /** Whether greater, in a new object. @throws ShapeError; DTypeError; ArgumentError. */
  gt: Comparison;
  /** Whether greater or equal, in a new object. @throws ShapeError; DTypeError; ArgumentError. */
  ge: Comparison;
  /** Whether less, in a new object. @throws ShapeError; DTypeError; ArgumentError. */
  lt: Comparison;
  /** Whether less or equal, in a new object. @throws ShapeError; DTypeError; ArgumentError. */
  le: Comparison;
  /**
   * False if either is false, even beside a missing one, in a new object.
   * @throws ShapeError; DTypeError; ArgumentError.
   */
  and: Comparison;
  /**
   * True if either is true, even beside a missing one, in a new object.
   * @throws ShapeError; DTypeError; ArgumentError.
   */
  or: Comparison;
}

type SeriesOperators = Operators<
  <T>(this: Series<T>, other: SeriesOperand) => Series<T extends boolean ? number : T>,
  <T>(this: Series<T>, other: SeriesOperand) => Series<T extends Complex | Rational ? T : number>,
  (this: Series, other: SeriesOperand) => Series<boolean>
>;

type FrameOperator = (this: DataFrame<unknown>, other: FrameOperand) => DataFrame;
type FrameOperators = Operators<FrameOperator, FrameOperator, FrameOperator>;

function onSeries(operator: Operator, series: Series, other: unknown): Series {
  if (other instanceof DataFrame) {
    throw ArgumentError.of(operator, 'a value, an array or a Series', 'a DataFrame');
  }
  const isSeries = other instanceof Series;
  const labels = isSeries ? meet(operator, series.labels, other.labels) : series.labels;
  const [left] = labelled(operator, series, labels);
  const right = isScalar(other) ? other : labelled(operator, other, labels)[0];
  const isNameShared = !isSeries || labelText(other.name) === labelText(series.name);
  return Series.of(combine(operator, left, right), labels, isNameShared ? series.name : undefined);
}

function onFrames(operator: Operator, a: DataFrame<unknown>, b: DataFrame<unknown>): DataFrame {
  const rows = meet(operator, a.rowLabels, b.rowLabels);
  const columns = meet(operator, a.columnLabels, b.columnLabels);
  const [left, right] = [a, b].map((frame) =>
    columnsUnder(operator, frame, columns).map(aligner(operator, frame.rowLabels, rows)),
  );
  return DataFrame.of(
    left.map((column, i) => combine(operator, column, right[i])),
    columns,
    rows,
  );
}

function onFrame(operator: Operator, frame: DataFrame<unknown>, other: unknown): DataFrame {
  if (other instanceof DataFrame) return onFrames(operator, frame, other as DataFrame);
  const own = frame.columnLabels;
  const columns = other instanceof Series ? meet(operator, own, other.labels) : own;
  const values = isScalar(other) ? undefined : labelled(operator, other, columns)[0];
  const data = columnsUnder(operator, frame, columns).map((column, i) =>
    combine(operator, column, values ? values.get(i) : other),
  );
  return DataFrame.of(data, columns, frame.rowLabels);
}

function methodsOf(apply: (operator: Operator, self: never, other: unknown) => unknown): object {
  return methodsNamed(Object.keys(OPERATORS) as Operator[], (operator, self, args) => {
    refuseExtra(operator, args, 1);
    return apply(operator, self, args[0]);
  });
}

export const seriesArithmetic = methodsOf(onSeries);
export const frameArithmetic = methodsOf(onFrame);

export const negation = {
  /**
   * A new Series with the booleans reversed. Missing ones stay so.
   * @throws DTypeError for other values.
   */
  not(this: Series): Series<boolean> {
    const { values, valid } = truthsOf('not', this.column);
    return Series.of(Column.of((values as MDArray<'bool'>).not(), valid), this.labels, this.name);
  },
};

type Negation = typeof negation;
declare module './series.js' {
  interface Series extends SeriesOperators, Negation {}
}

declare module './data-frame.js' {
  interface DataFrame extends FrameOperators {}
}
