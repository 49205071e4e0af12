import { assemble } from '../core/assemble.js';
import { DataFrame } from './data-frame/data-frame.js';
import * as frameStatics from './data-frame/statics.js';
import * as frameTopics from './data-frame/topics.js';
import { Series } from './series/series.js';
import * as seriesTopics from './series/topics.js';

assemble(DataFrame, frameTopics, frameStatics);
assemble(Series, seriesTopics);

export { DataFrame, Series };

export type { ColumnDType } from './column.js';
export type { FrameOptions } from './data-frame/data-frame.js';
export type { CsvWriteOptions } from './formats/csv-write.js';
export type { CsvReadOptions } from './formats/csv.js';
export type { HtmlOptions } from './formats/html.js';
export type { Json, JsonObject } from './formats/json-value.js';
export type { JsonOrient } from './formats/json-write.js';
export type { JsonReadOptions, JsonWriteOptions } from './formats/json.js';
export type { Format, FormatFile } from './formats/format.js';
export { type Formats, registerFormat } from './formats/registry.js';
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
export type { SeriesOptions } from './series/series.js';
export type { Aggregation } from './grouping/aggregations.js';
export type { GroupBy, GroupOptions } from './grouping/group-by.js';
export type { PivotOptions } from './grouping/pivot.js';
export type { JoinOptions } from './joining.js';
export type { KeyNames } from './key-columns.js';
export type { FrameSortOptions, SeriesSortOptions } from './sorting.js';
