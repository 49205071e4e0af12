// The ways to reduce each group's cells to one.
import { offsetsFrom } from '../../array/wide-integers.js';
import { checkChoice } from '../../core/arguments.js';
import { listOf } from '../../core/engine-limits.js';
import { DTypeError, MDArray } from '../../index.js';
import { bucket, type Codes } from '../codes/codes.js';
import { codesOf, validityOf } from '../codes/column-codes.js';
import { Column, entriesOf } from '../column.js';
import { doublesOf, exceedsDoubles } from '../elements.js';
import { columnFrom } from '../intake.js';
import type { Series } from '../series/series.js';
import { counts, deviations, endRows, extremeRows, means, medians, products } from './kernels.js';
import { sums } from './sums.js';

/** A statistic by name, or a function of one group's cells, the missing ones included. */
export type Aggregation =
  | 'mean'
  | 'sum'
  | 'product'
  | 'std'
  | 'median'
  | 'min'
  | 'max'
  | 'first'
  | 'last'
  | 'count'
  | 'size'
  | { reduce(cells: Series): unknown }['reduce'];

interface Rule {
  /** Which columns it is applied to when the user names none. */
  suits(column: Column): boolean;
  apply(groups: Codes, column: Column, operation: string): Column;
}

const always = () => true;
const isNumeric = (column: Column) => column.isNumeric;
const wrapped = (values: Float64Array | Int32Array) => Column.of(MDArray.wrap(values));
const isOrdered = ({ dtype }: Column) => dtype !== 'object' && !dtype.startsWith('complex');

function ofDoubles(kernel: (groups: Codes, values: Float64Array) => Float64Array): Rule {
  return {
    suits: isNumeric,
    apply: (groups, column) => wrapped(kernel(groups, doublesOf(column))),
  };
}

/** Doubles that differ within each group as the cells do, even those of 64 bits. */
function centredByGroup(groups: Codes, column: Column): Float64Array {
  const doubles = doublesOf(column);
  if (!exceedsDoubles(column)) return doubles;
  const centres = means(groups, doubles);
  const origins = doubles.map((value, row) =>
    Number.isNaN(value) ? NaN : centres[groups.codes[row]],
  );
  return entriesOf(offsetsFrom(column.values, MDArray.wrap(origins)));
}

/** Doubles in the order of the cells: their values where those are exact, and else their ranks. */
function comparable(operation: string, column: Column): Float64Array {
  if (column.dtype === 'date' || (column.isNumeric && !column.dtype.endsWith('int64'))) {
    return doublesOf(column);
  }
  const { codes, size } = codesOf(operation, column);
  return new Float64Array(codes).map((code) => (code < size ? code : NaN));
}

const extreme = (sign: 1 | -1): Rule => ({
  suits: isOrdered,
  apply: (groups, column, operation) =>
    column.take(extremeRows(groups, comparable(operation, column), sign)),
});

const end = (which: 'first' | 'last'): Rule => ({
  suits: always,
  apply: (groups, column) => column.take(endRows(groups, validityOf(column), which)),
});

const RULES: Record<Aggregation & string, Rule> = {
  mean: ofDoubles(means),
  sum: { suits: isNumeric, apply: sums },
  product: ofDoubles(products),
  std: {
    suits: isNumeric,
    apply: (groups, column) => wrapped(deviations(groups, centredByGroup(groups, column))),
  },
  median: ofDoubles(medians),
  min: extreme(-1),
  max: extreme(1),
  first: end('first'),
  last: end('last'),
  count: { suits: always, apply: (groups, column) => wrapped(counts(groups, validityOf(column))) },
  size: { suits: always, apply: (groups) => wrapped(counts(groups, undefined)) },
};

const AGGREGATION_NAMES = Object.keys(RULES) as (keyof typeof RULES)[];

/** @internal @throws ArgumentError for anything but a function or the name of a statistic. */
export function checkAggregation(operation: string, given: unknown): Aggregation {
  if (typeof given === 'function') return given as Aggregation;
  return checkChoice(operation, 'the aggregation', given ?? null, AGGREGATION_NAMES);
}

/** @internal Whether a column is aggregated when the user names none. */
export function suits(aggregation: Aggregation, column: Column): boolean {
  return typeof aggregation === 'function' || RULES[aggregation].suits(column);
}

/** @internal A cell for each group. @throws DTypeError for a statistic that the cells do not have. */
export function aggregateColumn(
  operation: string,
  groups: Codes,
  series: Series,
  aggregation: Aggregation,
): Column {
  if (typeof aggregation === 'function') {
    const { rows, starts } = bucket(groups);
    const cells = listOf(operation, groups.size, (group) =>
      aggregation(series.takeRows(rows.slice(starts[group], starts[group + 1]))),
    );
    return columnFrom(operation, cells);
  }
  const { column, name } = series;
  const rule = RULES[aggregation];
  if (rule.suits === isNumeric && !column.isNumeric && column.dtype !== 'bool') {
    const came = `${column.dtype} in column ${String(name)}`;
    throw DTypeError.of(operation, `numbers for the ${aggregation}`, came);
  }
  return rule.apply(groups, column, operation);
}
