// The state of a DataFrame. data-frame.ts adds the types of its topics.
import { checkOptions } from '../../core/arguments.js';
import { describe } from '../../core/describe.js';
import { ArgumentError, ShapeError } from '../../core/errors.js';
import { refuseSurplus } from '../../core/surplus.js';
import { meet } from '../alignment.js';
import { Column, type Positions } from '../column.js';
import { type Label, Labels, labelText } from '../labels.js';
import { labelsFrom } from '../multi-index.js';
import { labelled, Series } from '../series/series.js';
import type { AnyRow, DataFrame as Assembled, FrameOptions } from './data-frame.js';

declare const ROW: unique symbol;

/** The values of each column, undefined where `order` names one that is not there. */
function namedInputs(operation: string, columns: unknown, order?: Labels): [unknown[], Labels] {
  if (Array.isArray(columns)) {
    if (order && order.length !== columns.length) {
      throw ShapeError.of(operation, `${columns.length} labels in order`, `${order.length}`);
    }
    return [
      Array.from(columns, (values: unknown) => values ?? null),
      order ?? Labels.range(columns.length),
    ];
  }
  if (
    Object.prototype.toString.call(columns) !== '[object Object]' ||
    Symbol.iterator in (columns as object)
  ) {
    throw ArgumentError.of(operation, 'an object or a list of columns', describe(columns));
  }
  const byName = new Map(
    Object.entries(columns as AnyRow).map(([name, values]) => [name, values ?? null]),
  );
  const labels = order ?? Labels.ofKeys([...byName.keys()]);
  return [labels.toArray().map((label) => byName.get(labelText(label))), labels];
}

function labelsOfSeries(operation: string, inputs: readonly unknown[]): Labels | undefined {
  const lists = inputs.filter((input) => input instanceof Series).map((series) => series.labels);
  return lists.length > 0 ? lists.reduce((a, b) => meet(operation, a, b)) : undefined;
}

export class DataFrame<Row = AnyRow> {
  /** Carries the type of the rows, and is never there. */
  declare readonly [ROW]?: Row;
  /** @internal One for each column label, each with a cell for each row label. */
  readonly data: readonly Column[];
  /** @internal */
  readonly columnLabels: Labels;
  /** @internal */
  readonly rowLabels: Labels;

  /** @internal data-frame.ts declares the public signatures. */
  constructor(columns: unknown, options?: FrameOptions) {
    const operation = 'DataFrame';
    refuseSurplus(operation, arguments, 2);
    const { index, order } = checkOptions(operation, options, ['index', 'order']);
    const ordered = order === undefined ? undefined : labelsFrom(operation, order);
    const [inputs, names] = namedInputs(operation, columns, ordered);
    let rows =
      index === undefined ? labelsOfSeries(operation, inputs) : labelsFrom(operation, index);
    const given = inputs.map((values, position) => {
      if (values === undefined) return undefined;
      const place = `${operation}, column ${describe(names.get(position))}`;
      const [column, labels] = labelled(place, values, rows);
      rows = labels;
      return column;
    });
    this.rowLabels = rows ?? Labels.range(0);
    this.columnLabels = names;
    this.data = given.map((column) => column ?? Column.missing('float64', this.rowLabels.length));
  }

  /** @internal From parts that fit each other, which it shares. */
  static of<Row = AnyRow>(
    data: readonly Column[],
    columnLabels: Labels,
    rowLabels?: Labels,
  ): Assembled<Row> {
    rowLabels ??= Labels.range(data[0]?.length ?? 0);
    const frame = Object.create(DataFrame.prototype) as Assembled<Row>;
    return Object.assign(frame, { data, columnLabels, rowLabels });
  }

  /** The numbers of rows and of columns. */
  get shape(): [rows: number, columns: number] {
    return [this.rowLabels.length, this.data.length];
  }

  /** The labels of the columns, as a frozen list. */
  get columns(): readonly Label[] {
    return this.columnLabels.toArray();
  }

  /** The labels of the rows, as a frozen list. */
  get index(): readonly Label[] {
    return this.rowLabels.toArray();
  }

  /** @internal The rows at `positions`, with their labels. */
  takeRows(positions: Positions): Assembled<Row> {
    const data = this.data.map((column) => column.take(positions));
    return DataFrame.of(data, this.columnLabels, this.rowLabels.take(positions));
  }

  /** @internal The columns at `positions`, shared. */
  takeColumns(positions: readonly number[]): Assembled {
    const data = positions.map((position) => this.data[position]);
    return DataFrame.of(data, this.columnLabels.take(Int32Array.from(positions)), this.rowLabels);
  }
}
