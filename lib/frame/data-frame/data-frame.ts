// DataFrame as every file sees it. It takes only types from the topics, which index.ts installs.
import type { Members } from '../../core/assemble.js';
import type { LabelsInput } from '../multi-index.js';
import { DataFrame as State } from './state.js';
import type * as statics from './statics.js';
import type * as topics from './topics.js';

/** The options of `new DataFrame` and `DataFrame.fromRecords`. */
export interface FrameOptions {
  /** A label for each row; by default those of the Series among the columns, or 0, 1, 2, … */
  index?: LabelsInput;
  /** The names of the columns to take, in order; or, for a list of columns, their labels. */
  order?: LabelsInput;
}

/** A row of a frame whose columns are not known at compile time. */
export type AnyRow = Record<string, unknown>;

/** The row of a frame that is made from these columns. */
type RowOfColumns<Columns> = {
  -readonly [Name in keyof Columns]: Columns[Name] extends Iterable<infer Cell>
    ? Exclude<Cell, undefined> | (undefined extends Cell ? null : never)
    : never;
};

interface Constructor {
  /**
   * Makes a frame from copies of columns, which are given by name. A column is a plain array, a
   * typed array, a vector, or a Series, which is aligned by label. `null`, `undefined` and NaN are
   * missing cells.
   *
   * @example
   * const people = new DataFrame({ age: [31, null] }, { index: ['Ann', 'Bo'] });
   * people.shape; // => [2, 1]
   * people.col('age').get('Ann'); // => 31
   * @throws ShapeError for columns or labels of different lengths; ArgumentError.
   */
  new <Columns extends Record<keyof Columns, Iterable<unknown>>>(
    columns: Columns,
    options?: FrameOptions,
  ): DataFrame<RowOfColumns<Columns>>;
  /** Makes a frame from copies of a list of columns. The option `order` gives their labels. */
  new (columns: readonly Iterable<unknown>[], options?: FrameOptions): DataFrame;
  readonly prototype: DataFrame;
  /** @internal */
  of: typeof State.of;
}

/** An immutable table of labelled rows and columns. `Row` is the type of its records. */
export interface DataFrame<Row = AnyRow> extends State<Row>, Members<typeof topics> {}

/**
 * Makes frames from columns, records, files and other formats.
 * @class
 */
export const DataFrame = State as unknown as Constructor & Members<typeof statics>;
