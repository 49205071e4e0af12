// The state of a Series. It takes only types from the topics, which index.ts installs.
import { checkOptions } from '../../core/arguments.js';
import type { Members } from '../../core/assemble.js';
import { ShapeError } from '../../core/errors.js';
import { refuseSurplus } from '../../core/surplus.js';
import type { DTypeName } from '../../index.js';
import { aligner } from '../alignment.js';
import type { Column, ColumnDType, Positions } from '../column.js';
import { checkColumnDType, columnFrom } from '../intake.js';
import { type Label, Labels } from '../labels.js';
import { labelsFrom, type LabelsInput } from '../multi-index.js';
import type * as topics from './topics.js';

/** The options of `new Series`. */
export interface SeriesOptions {
  /** A label for each value; 0, 1, 2, … by default. */
  index?: LabelsInput;
  /** What the values are called. */
  name?: Label;
  /** The type of the values. By default an array keeps its own, and plain values choose one. */
  dtype?: DTypeName | 'date';
}

/** @internal The cells and the labels of any input. A Series is aligned to `wanted`. */
export function labelled(
  operation: string,
  values: unknown,
  wanted?: Labels,
  dtype?: ColumnDType,
): [Column, Labels] {
  if (values instanceof Series) {
    const labels = wanted ?? values.labels;
    const column = aligner(operation, values.labels, labels)(values.column);
    const isKept = dtype === undefined || dtype === column.dtype;
    return [isKept ? column : columnFrom(operation, column.toArray(), dtype), labels];
  }
  const column = columnFrom(operation, values, dtype);
  if (wanted && wanted.length !== column.length) {
    throw ShapeError.of(operation, `${wanted.length} values, one for each row`, `${column.length}`);
  }
  return [column, wanted ?? Labels.range(column.length)];
}

/** An immutable column of values of type `T`, each with a label. Missing ones read as null. */
export class Series<T = unknown> {
  /** @internal */
  readonly column: Column;
  /** @internal */
  readonly labels: Labels;
  /** The label of the column or row that this came from, or the name that it was given. */
  readonly name: Label | undefined;

  /**
   * Makes a Series from a copy of a plain array, a typed array or a vector. Another Series is
   * aligned to `index` by label. `null`, `undefined` and NaN are missing values.
   *
   * @example
   * const ages = new Series([31, NaN, 7], { index: ['Ann', 'Bo', 'Cy'] }); // => [31, null, 7]
   * ages.dtype; // => 'int32'
   * @throws ShapeError if `index` has another length; DTypeError if `dtype` cannot hold a value.
   */
  constructor(values: Iterable<T | null | undefined>, options?: SeriesOptions) {
    refuseSurplus('Series', arguments, 2);
    const { index, name, dtype } = checkOptions('Series', options, ['index', 'name', 'dtype']);
    const wanted = index === undefined ? undefined : labelsFrom('Series', index);
    const type = checkColumnDType('Series', dtype);
    [this.column, this.labels] = labelled('Series', values, wanted, type);
    this.name = name ?? (values instanceof Series ? values.name : undefined);
  }

  /** @internal From parts of one length, which it shares. */
  static of<T = unknown>(column: Column, labels?: Labels, name?: Label): Series<T> {
    labels ??= Labels.range(column.length);
    return Object.assign(Object.create(Series.prototype) as Series<T>, { column, labels, name });
  }

  /** The type of the values. */
  get dtype(): ColumnDType {
    return this.column.dtype;
  }

  /** It is `'numeric'` for integers and floats, and `'object'` for all other values. */
  get kind(): 'numeric' | 'object' {
    return this.column.isNumeric ? 'numeric' : 'object';
  }

  /** How many values there are, missing ones included. */
  get size(): number {
    return this.column.length;
  }

  /** The labels, as a frozen list. */
  get index(): readonly Label[] {
    return this.labels.toArray();
  }

  /** A copy of the values. */
  toArray(): (T | null)[] {
    return this.column.toArray() as (T | null)[];
  }

  /** The values in order, with null for a missing one. */
  [Symbol.iterator](): Iterator<T | null> {
    return this.toArray().values();
  }

  /** @internal The values at `positions`, with their labels. */
  takeRows(positions: Positions): Series<T> {
    return Series.of(this.column.take(positions), this.labels.take(positions), this.name);
  }
}

export interface Series<T = unknown> extends Members<typeof topics> {}
