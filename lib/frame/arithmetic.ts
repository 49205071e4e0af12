// The operators as methods, whose operands are aligned by label.
import { ArgumentError } from '../core/errors.js';
import type { Complex, MDArray, Rational } from '../index.js';
import { aligner, meet } from './alignment.js';
import { Column } from './column.js';
import { DataFrame } from './data-frame/data-frame.js';
import { isScalar } from './intake.js';
import { type Key, labelText } from './labels.js';
import { combine, type Operator, truthsOf } from './operators.js';
import { columnsUnder } from './reshaping.js';
import { labelled, Series } from './series/series.js';

/** One value, a value for each position, or a Series, which is aligned by label. */
export type SeriesOperand = Key | Complex | Rational | undefined | Iterable<unknown>;

/** One value, a value for each column (by label, for a Series), or another frame. */
export type FrameOperand = SeriesOperand | DataFrame<unknown>;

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
  if (other instanceof DataFrame) return onFrames(operator, frame, other);
  const own = frame.columnLabels;
  const columns = other instanceof Series ? meet(operator, own, other.labels) : own;
  const values = isScalar(other) ? undefined : labelled(operator, other, columns)[0];
  const data = columnsUnder(operator, frame, columns).map((column, i) =>
    combine(operator, column, values ? values.get(i) : other),
  );
  return DataFrame.of(data, columns, frame.rowLabels);
}

function method(operator: Operator): unknown {
  return function (this: Series | DataFrame, other: unknown) {
    return this instanceof Series
      ? onSeries(operator, this, other)
      : onFrame(operator, this, other);
  };
}

/** The operators of one class, with its signatures for the three kinds of result. */
function operators<Arithmetic, Division, Comparison>() {
  return {
    /**
     * Adds the operand, or joins text, in a new Series or frame. Cells are matched by label, and
     * labels that differ meet in their sorted union. A cell of the result is missing where either
     * operand is. Integers of up to 32 bits never wrap: they give float64 where int32 is too small.
     *
     * @example
     * const stock = new Series([1, 2], { index: ['a', 'b'] });
     * stock.add(10); // => [11, 12]
     * stock.add(new Series([5], { index: ['b'] })); // => [null, 7]
     * @throws ShapeError for an array of another length; DTypeError for cells that the operator
     * does not take; ArgumentError for labels that differ and repeat.
     */
    add: method('add') as Arithmetic,
    /** Subtracts the operand. It aligns, copies and throws as `add` does. */
    sub: method('sub') as Arithmetic,
    /** Subtracts this from the operand. It aligns, copies and throws as `add` does. */
    rsub: method('rsub') as Arithmetic,
    /** Multiplies by the operand. It aligns, copies and throws as `add` does. */
    mul: method('mul') as Arithmetic,
    /** Divides by the operand, without rounding. It aligns, copies and throws as `add` does. */
    div: method('div') as Division,
    /** Divides the operand by this. It aligns, copies and throws as `add` does. */
    rdiv: method('rdiv') as Division,
    /** Divides, and rounds down. It aligns, copies and throws as `add` does. */
    floorDiv: method('floorDiv') as Arithmetic,
    /** The remainder, with the sign of the divisor. It aligns, copies and throws as `add` does. */
    mod: method('mod') as Arithmetic,
    /** Raises to the power of the operand. It aligns, copies and throws as `add` does. */
    pow: method('pow') as Arithmetic,
    /** Whether the cells are equal. It aligns, copies and throws as `add` does. */
    eq: method('eq') as Comparison,
    /** Whether the cells differ. It aligns, copies and throws as `add` does. */
    ne: method('ne') as Comparison,
    /** Whether the cells are greater. It aligns, copies and throws as `add` does. */
    gt: method('gt') as Comparison,
    /** Whether the cells are greater or equal. It aligns, copies and throws as `add` does. */
    ge: method('ge') as Comparison,
    /** Whether the cells are less. It aligns, copies and throws as `add` does. */
    lt: method('lt') as Comparison,
    /** Whether the cells are less or equal. It aligns, copies and throws as `add` does. */
    le: method('le') as Comparison,
    /** Logical and. False wins over a missing cell. It aligns, copies and throws as `add` does. */
    and: method('and') as Comparison,
    /** Logical or. True wins over a missing cell. It aligns, copies and throws as `add` does. */
    or: method('or') as Comparison,
  };
}

export const seriesArithmetic = operators<
  <T>(this: Series<T>, other: SeriesOperand) => Series<T extends boolean ? number : T>,
  <T>(this: Series<T>, other: SeriesOperand) => Series<T extends Complex | Rational ? T : number>,
  (this: Series, other: SeriesOperand) => Series<boolean>
>();

type FrameOperator = (this: DataFrame<unknown>, other: FrameOperand) => DataFrame;

export const frameArithmetic = operators<FrameOperator, FrameOperator, FrameOperator>();

export const negation = {
  /**
   * A new Series with the booleans reversed. Missing ones stay so.
   *
   * @example
   * new Series([true, null]).not(); // => [false, null]
   * @throws DTypeError for other values.
   */
  not(this: Series): Series<boolean> {
    const { values, valid } = truthsOf('not', this.column);
    return Series.of(Column.of((values as MDArray<'bool'>).not(), valid), this.labels, this.name);
  },
};
