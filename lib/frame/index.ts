// Assembles Series and DataFrame from their topics.
import { install, refuseOptions } from '../core/assemble.js';
import { frameAccess, seriesAccess } from './access.js';
import { frameArithmetic, negation, seriesArithmetic } from './arithmetic.js';
import { type AnyRow, DataFrame as Base, type FrameOptions } from './data-frame.js';
import { arrowFormat } from './formats/arrow/format.js';
import { csvFormat, tsvFormat } from './formats/csv.js';
import { excelFormat } from './formats/excel/format.js';
import { htmlFormat } from './formats/html.js';
import { frameJson, jsonFormat, jsonlFormat, seriesJson } from './formats/json.js';
import { registerFormat } from './formats/registry.js';
import { sqlFormat } from './formats/sql/format.js';
import { formatReading, formatWriting } from './formats/verbs.js';
import { frameFiltering, seriesFiltering } from './filtering.js';
import { frameStatistics } from './frame-statistics.js';
import { frameGaps, seriesGaps } from './missing.js';
import { inspection, printing } from './printing.js';
import { framePlotting, seriesPlotting } from './plot/plotting.js';
import { recordReading, recordWriting } from './records.js';
import { reshaping } from './reshaping.js';
import { forwardedStatistics, seriesStatistics } from './series-statistics.js';
import { Series } from './series.js';
import { grouping } from './grouping/group-by.js';
import { pivoting } from './grouping/pivot.js';
import { joining } from './joining.js';
import { frameSorting, seriesSorting } from './sorting.js';

// Declaration files keep only the imports that a type needs, or that bind no name.
import './formats/arrow/format.js';
import './formats/excel/format.js';
import './formats/sql/format.js';
import './formats/csv.js';
import './formats/html.js';
import './formats/json.js';
import './formats/verbs.js';
import './access.js';
import './arithmetic.js';
import './filtering.js';
import './frame-statistics.js';
import './missing.js';
import './printing.js';
import './plot/plotting.js';
import './records.js';
import './reshaping.js';
import './series-statistics.js';
import './grouping/group-by.js';
import './grouping/pivot.js';
import './joining.js';
import './sorting.js';

install(Series.prototype, [seriesAccess, seriesArithmetic, negation, seriesFiltering, seriesGaps]);
install(Series.prototype, [forwardedStatistics, seriesStatistics, inspection, printing]);
install(Base.prototype, [frameAccess, frameArithmetic, frameFiltering, frameGaps]);
install(Base.prototype, [frameStatistics, reshaping, inspection, printing]);
install(Base.prototype, [formatWriting, frameJson, recordWriting]);
install(Base.prototype, [frameSorting, grouping, joining, pivoting, framePlotting]);
install(Series.prototype, [seriesJson, seriesSorting, seriesPlotting]);
install(Base, [formatReading, recordReading]);
refuseOptions(Series.prototype, Object.keys({ ...seriesGaps, ...seriesStatistics }));
refuseOptions(Base.prototype, Object.keys({ ...frameGaps, ...frameStatistics }));

registerFormat('csv', csvFormat);
registerFormat('tsv', tsvFormat);
registerFormat('html', htmlFormat);
registerFormat('json', jsonFormat);
registerFormat('jsonl', jsonlFormat);
registerFormat('arrow', arrowFormat);
registerFormat('xlsx', excelFormat);
registerFormat('sql', sqlFormat);

type Statics = typeof formatReading & typeof recordReading;

/** The row of a frame that is made from these columns. */
type RowOfColumns<Columns> = {
  -readonly [Name in keyof Columns]: Columns[Name] extends Iterable<infer Cell>
    ? Exclude<Cell, undefined> | (undefined extends Cell ? null : never)
    : never;
};

interface Constructor {
  /**
   * Copies columns, given by name: plain arrays, typed arrays, vectors, or Series, which are aligned
   * by label. `null`, `undefined` and NaN are missing.
   * @throws ShapeError for columns or labels of different lengths; ArgumentError.
   */
  new <Columns extends Record<keyof Columns, Iterable<unknown>>>(
    columns: Columns,
    options?: FrameOptions,
  ): DataFrame<RowOfColumns<Columns>>;
  /** The same from a list of columns, which `order` labels. */
  new (columns: readonly Iterable<unknown>[], options?: FrameOptions): DataFrame;
  readonly prototype: DataFrame;
}

/** An immutable table of labelled rows and columns. `Row` is the type of its records. */
export type DataFrame<Row = AnyRow> = Base<Row>;

/**
 * Makes frames from columns, records, files and other formats.
 * @class
 */
export const DataFrame = Base as unknown as Constructor & Statics;

export type { ColumnDType } from './column.js';
export type { FrameOptions } from './data-frame.js';
export type { CsvWriteOptions } from './formats/csv-write.js';
export type { CsvReadOptions } from './formats/csv.js';
export type { HtmlOptions } from './formats/html.js';
export type { Json, JsonObject } from './formats/json-value.js';
export type { JsonOrient } from './formats/json-write.js';
export type { JsonReadOptions, JsonWriteOptions } from './formats/json.js';
export { type Format, type FormatFile, type Formats, registerFormat } from './formats/registry.js';
export type { ArrowTable } from './formats/arrow/format.js';
export type { SqlDatabase, SqlStatement, SqlValue } from './formats/sql/database.js';
export {
  levene,
  type LeveneResult,
  type Sample,
  type TStatistic,
  tTest,
  type TTestResult,
} from './inference/two-samples.js';
export type { Key, Label } from './labels.js';
export { MultiIndex } from './multi-index.js';
export type { TableOptions } from './printing.js';
export type { ConcatOptions } from './reshaping.js';
export type { Plot } from './plot/plot.js';
export type { PlotCallback, PlotOptions, SeriesPlotOptions } from './plot/plotting.js';
export type { PlotChannel, PlotLayer, PlotSpec } from './plot/spec.js';
export { Series, type SeriesOptions } from './series.js';
export type { Aggregation } from './grouping/aggregations.js';
export type { GroupBy, GroupOptions } from './grouping/group-by.js';
export type { PivotOptions } from './grouping/pivot.js';
export type { JoinOptions } from './joining.js';
export type { KeyNames } from './key-columns.js';
export type { FrameSortOptions, SeriesSortOptions } from './sorting.js';
