// The labels of the rows or of the columns.
import { describe } from '../core/describe.js';
import { BOXING_BYTES, listOf, requireList } from '../core/engine-limits.js';
import { IndexError } from '../core/errors.js';
import { MDArray } from '../index.js';
import { Column, type Positions } from './column.js';
import { columnFrom } from './intake.js';
import { Lookup } from './lookup.js';

/** A label at one level. A missing one is null. */
export type Key = string | number | bigint | boolean | Date | null;

/** The label of a row or a column: a tuple where there are several levels. */
export type Label = Key | readonly Key[];

/** @internal */
export type LevelNames = readonly (string | undefined)[];

/** @internal A label as one string, such as the key of a record. Levels are joined by commas. */
export function labelText(label: Label | undefined): string {
  if (Array.isArray(label)) return label.map(labelText).join(',');
  return label instanceof Date ? label.toISOString() : String(label);
}

/** @internal Immutable labels, which may repeat: a column for each level, or 0, 1, 2, … */
export class Labels {
  private readonly lookups: Lookup[] = [];
  private list?: readonly Label[];

  private constructor(
    readonly length: number,
    private readonly stored: readonly Column[] | undefined,
    /** One for each level, such as the name of the column that the level came from. */
    readonly names: LevelNames,
  ) {}

  /** 0, 1, 2, …, which take no memory. */
  static range(length: number): Labels {
    return new Labels(length, undefined, [undefined]);
  }

  /** From one or more columns of one length. */
  static of(levels: readonly Column[], names: LevelNames = levels.map(() => undefined)): Labels {
    return new Labels(levels[0].length, levels, names);
  }

  /** One level, from plain values. */
  static ofKeys(keys: readonly Key[], name?: string): Labels {
    return Labels.of([columnFrom('labels', keys)], [name]);
  }

  get isRange(): boolean {
    return this.stored === undefined;
  }

  /** How many levels there are. */
  get depth(): number {
    return this.names.length;
  }

  /** A range makes its level anew each time. */
  get levels(): readonly Column[] {
    return this.stored ?? [Column.of(MDArray.seq('int32', [this.length]))];
  }

  /** The label at a position, as a tuple even if there is one level. */
  tuple(position: number): Key[] {
    return this.stored?.map((level) => level.get(position) as Key) ?? [position];
  }

  get(position: number): Label {
    const tuple = this.tuple(position);
    return this.depth === 1 ? tuple[0] : tuple;
  }

  /** A frozen list, made once. */
  toArray(): readonly Label[] {
    if (this.list) return this.list;
    const levels = this.levels.map((level) => level.toArray() as Key[]);
    const tupleAt = (row: number) => Object.freeze(levels.map((level) => level[row]));
    const list = this.depth === 1 ? levels[0] : listOf('index', this.length, tupleAt);
    // Only a list of boxed numbers can be frozen.
    if (typeof list[0] === 'number') requireList('index', this.length, BOXING_BYTES);
    return (this.list = Object.freeze(list));
  }

  /** The labels at `positions`. A range takes the positions over as its labels. */
  take(positions: Positions): Labels {
    const levels = this.stored?.map((level) => level.take(positions));
    if (levels) return Labels.of(levels, this.names);
    const indices = ArrayBuffer.isView(positions) ? MDArray.wrap(positions) : positions;
    const hasGaps = indices.size > 0 && indices.min() < 0;
    return Labels.of([hasGaps ? Column.of(indices.copy(), indices.ge(0)) : Column.of(indices)]);
  }

  /** Without the first `count` levels, of which some must remain. */
  dropLevels(count: number): Labels {
    return count === 0 ? this : Labels.of(this.levels.slice(count), this.names.slice(count));
  }

  /** The table for the first `depth` levels, built on first use. */
  lookup(depth = this.depth): Lookup {
    const above = depth > 1 ? this.lookup(depth - 1) : undefined;
    return (this.lookups[depth - 1] ??= new Lookup(this.levels[depth - 1].cells(), above));
  }

  /** The positions of the labels that begin as `tuple` does; perhaps none. */
  find(tuple: readonly unknown[]): number[] {
    if (tuple.length === 0 || tuple.length > this.depth) return [];
    if (this.stored) return this.lookup(tuple.length).all(tuple);
    const position = (typeof tuple[0] === 'bigint' ? Number(tuple[0]) : tuple[0]) as number;
    return Number.isInteger(position) && position >= 0 && position < this.length ? [position] : [];
  }

  /**
   * Like `find`. `noun` is 'row' or 'column'.
   * @throws IndexError if there are none.
   */
  locate(operation: string, noun: string, tuple: readonly unknown[]): number[] {
    const positions = this.find(tuple);
    if (positions.length > 0) return positions;
    const first = Array.from({ length: Math.min(this.length, 9) }, (_, i) => this.tuple(i));
    const known = first.map((each) => (this.depth === 1 ? each[0] : labelText(each)));
    const came = describe(tuple.length === 1 ? tuple[0] : tuple);
    throw IndexError.of(operation, `a ${noun} among ${describe(known)}`, came);
  }

  /**
   * The position of a whole label.
   * @throws IndexError unless there is exactly one.
   */
  positionOf(operation: string, noun: string, label: unknown): number {
    const tuple: unknown[] = Array.isArray(label) ? label : [label];
    const positions = this.locate(operation, noun, tuple);
    if (tuple.length < this.depth) {
      throw IndexError.of(operation, `a ${noun} label of ${this.depth} levels`, describe(label));
    }
    if (positions.length === 1) return positions[0];
    const came = `${describe(label)}, which ${positions.length} have`;
    throw IndexError.of(operation, `the label of one ${noun}`, came);
  }
}
