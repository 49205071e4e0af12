// Frames turned over, put together, or made into matrices.
import { checkChoice, checkFlag, checkOptions } from '../core/arguments.js';
import { describe } from '../core/describe.js';
import { listOf } from '../core/engine-limits.js';
import { ArgumentError } from '../core/errors.js';
import { annotate } from '../core/surplus.js';
import { MDArray, MDMatrix } from '../index.js';
import { aligner, areSame, positionsIn, stackLabels, union } from './alignment.js';
import { Column } from './column.js';
import { DataFrame } from './data-frame/data-frame.js';
import { asDoubles } from './elements.js';
import { Labels } from './labels.js';
import { stackColumns } from './stacking.js';

/** The options of `concat`. */
export interface ConcatOptions {
  /** 0, the default, adds rows; 1 adds columns. */
  axis?: 0 | 1;
  /** Labels the rows (or, with `axis: 1`, the columns) 0, 1, 2, … instead of keeping their labels. */
  ignoreIndex?: boolean;
}

type Frames = readonly DataFrame<unknown>[];

/** @internal The columns of integers and floats, shared. */
export function numericPart(frame: DataFrame<unknown>): DataFrame {
  return frame.takeColumns([...frame.data.keys()].filter((i) => frame.data[i].isNumeric));
}

/** @internal The columns under `wanted`; those that the frame lacks have only missing cells. */
export function columnsUnder(
  operation: string,
  frame: DataFrame<unknown>,
  wanted: Labels,
): readonly Column[] {
  if (areSame(frame.columnLabels, wanted)) return frame.data;
  return Array.from(positionsIn(operation, frame.columnLabels, wanted), (position) =>
    position < 0 ? Column.missing('float64', frame.rowLabels.length) : frame.data[position],
  );
}

function allLabels(lists: readonly Labels[]): Labels {
  return lists.reduce((a, b) => union('concat', a, b));
}

function endToEnd(lists: readonly Labels[], isRenumbered: boolean): Labels {
  if (!isRenumbered) return stackLabels('concat', lists);
  return Labels.range(lists.reduce((total, { length }) => total + length, 0));
}

function below(frames: Frames, isRenumbered: boolean): DataFrame {
  const columnLabels = allLabels(frames.map((frame) => frame.columnLabels));
  const parts = frames.map((frame) => columnsUnder('concat', frame, columnLabels));
  const data = parts[0].map((_, i) =>
    stackColumns(
      'concat',
      parts.map((part) => part[i]),
    ),
  );
  const rowLabels = frames.map((frame) => frame.rowLabels);
  return DataFrame.of(data, columnLabels, endToEnd(rowLabels, isRenumbered));
}

function beside(frames: Frames, isRenumbered: boolean): DataFrame {
  const rowLabels = allLabels(frames.map((frame) => frame.rowLabels));
  const data = frames.flatMap((frame) =>
    frame.data.map(aligner('concat', frame.rowLabels, rowLabels)),
  );
  const columnLabels = frames.map((frame) => frame.columnLabels);
  return DataFrame.of(data, endToEnd(columnLabels, isRenumbered), rowLabels);
}

/**
 * A new frame with the rows of `others` below these, or with their columns beside these. The other
 * axis is matched by label, and what a frame lacks there is missing.
 *
 * @example
 * const left = new DataFrame({ x: [1] });
 * left.concat(new DataFrame({ x: [2] }), { ignoreIndex: true }); // => [{ x: 1 }, { x: 2 }]
 * left.concat(new DataFrame({ y: [2] }), { axis: 1 }); // => [{ x: 1, y: 2 }]
 * @throws ArgumentError for anything but frames, or if the labels to match repeat and differ;
 * ShapeError for labels with different numbers of levels.
 */
function concat<Row>(
  this: DataFrame<Row>,
  others: DataFrame<NoInfer<Row>> | readonly DataFrame<NoInfer<Row>>[],
  options?: ConcatOptions & { axis?: 0 },
): DataFrame<Row>;
function concat(
  this: DataFrame<unknown>,
  others: DataFrame<unknown> | Frames,
  options?: ConcatOptions,
): DataFrame;
function concat(this: DataFrame<unknown>, others: unknown, options?: ConcatOptions): DataFrame {
  const { axis, ignoreIndex } = checkOptions('concat', options, ['axis', 'ignoreIndex']);
  const join = checkChoice('concat', 'axis', axis, [0, 1]) === 0 ? below : beside;
  const frames = [this, others].flat();
  if (!frames.every((frame) => frame instanceof DataFrame)) {
    throw ArgumentError.of('concat', 'a frame or a list of frames', describe(others));
  }
  return join(frames, checkFlag('concat', 'ignoreIndex', ignoreIndex));
}

export const reshaping = {
  concat,

  /**
   * A copy with the rows as columns, all in the dtype that the cells share.
   *
   * @example
   * new DataFrame({ x: [1, 2] }, { index: ['p', 'q'] }).transpose(); // => [{ p: 1, q: 2 }]
   * @throws MemoryError.
   */
  transpose(this: DataFrame<unknown>): DataFrame {
    const [rows, columns] = this.shape;
    const cells = stackColumns('transpose', this.data);
    const starts = MDArray.seq('int32', [columns]).mulInPlace(rows);
    const data = listOf('transpose', rows, (row) =>
      cells.take(starts.add(row) as MDArray<'int32'>),
    );
    return DataFrame.of(data, this.rowLabels, this.columnLabels);
  },

  /**
   * A copy of the numeric columns, with NaN for the missing cells.
   *
   * @example
   * new DataFrame({ name: ['Ann', 'Bo'], age: [31, null] }).toMatrix(); // => [[31], [NaN]]
   * @throws MemoryError.
   */
  toMatrix(this: DataFrame<unknown>): MDMatrix<'float64'> {
    const numeric = numericPart(this);
    const cells = MDArray.zeros('float64', numeric.shape);
    numeric.data.forEach((column, i) => cells.column(i).fill(asDoubles(column)));
    return MDMatrix.fromMDArray(cells);
  },
};

annotate(reshaping, { toMatrix: { implied: { dtype: 'float64' } } });
