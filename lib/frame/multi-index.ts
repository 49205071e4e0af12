// Labels as users give them.
import { checkOptions } from '../core/arguments.js';
import { assemble } from '../core/assemble.js';
import { describe } from '../core/describe.js';
import { listOf, mapList } from '../core/engine-limits.js';
import { ArgumentError, ShapeError } from '../core/errors.js';
import { refuseSurplus } from '../core/surplus.js';
import { columnFrom } from './intake.js';
import { type Key, type Label, Labels, type LevelNames } from './labels.js';

/** Labels for rows or columns: a list of them, or a {@link MultiIndex}. */
export type LabelsInput = Iterable<Label>;

function fromTuples(operation: string, tuples: unknown, names?: LevelNames): Labels {
  if (!Array.isArray(tuples))
    throw ArgumentError.of(operation, 'a list of tuples', describe(tuples));
  const depth = names?.length ?? (Array.isArray(tuples[0]) ? tuples[0].length : 1);
  for (const tuple of tuples) {
    if (!Array.isArray(tuple) || tuple.length !== depth || depth === 0) {
      throw ShapeError.of(operation, `tuples of ${depth || 'one or more'} labels`, describe(tuple));
    }
  }
  const levelAt = (level: number) => mapList(operation, tuples as Key[][], (tuple) => tuple[level]);
  const levels = Array.from({ length: depth }, (_, level) => columnFrom(operation, levelAt(level)));
  return Labels.of(levels, names);
}

/** Immutable labels of several levels, for the rows or the columns of a frame. */
export class MultiIndex {
  /** @internal */
  readonly labels: Labels;

  /**
   * Copies one tuple for each row or column. `names` has a name for each level.
   *
   * @example
   * const index = new MultiIndex([['north', 2023], ['north', 2024]], { names: ['region', 'year'] });
   * new Series([3, 5], { index }).get('north', 2024); // => 5
   * @throws ShapeError for tuples of different lengths; ArgumentError.
   */
  constructor(tuples: readonly (readonly Key[])[], options?: { names?: readonly string[] }) {
    refuseSurplus('MultiIndex', arguments, 2);
    const { names } = checkOptions('MultiIndex', options, ['names']);
    const isList = Array.isArray(names) && names.every((name) => typeof name === 'string');
    if (names !== undefined && !(isList && names.length > 0)) {
      throw ArgumentError.of('MultiIndex', 'names to be a list of strings', describe(names));
    }
    this.labels = fromTuples('MultiIndex', tuples, names?.slice());
  }

  /** How many tuples there are. */
  get size(): number {
    return this.labels.length;
  }

  /** A copy of the names of the levels. */
  get names(): (string | undefined)[] {
    return [...this.labels.names];
  }

  /** A copy of the tuples. */
  toArray(): Key[][] {
    return listOf('toArray', this.size, (position) => this.labels.tuple(position));
  }

  /** Copies of the tuples, in order. */
  [Symbol.iterator](): Iterator<Key[]> {
    return this.toArray().values();
  }
}

assemble(MultiIndex);

/** @internal Reads a list of labels or of tuples, or a MultiIndex. */
export function labelsFrom(operation: string, given: unknown): Labels {
  if (given instanceof MultiIndex) return given.labels;
  if (Array.isArray(given) && given.some(Array.isArray)) return fromTuples(operation, given);
  const level = columnFrom(operation, given);
  // Any other iterable can be read only once.
  const cells = level.dtype === 'object' ? level.toArray() : [];
  return cells.some(Array.isArray) ? fromTuples(operation, cells) : Labels.of([level]);
}
