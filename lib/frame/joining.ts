// Joins two frames on their keys.
import { checkChoice, checkOptions } from '../core/arguments.js';
import { describe } from '../core/describe.js';
import { mapList } from '../core/engine-limits.js';
import { ArgumentError, DTypeError, ShapeError } from '../core/errors.js';
import { MDArray } from '../index.js';
import { keepingMissing, NO_ROW } from './codes/codes.js';
import { codesOf } from './codes/column-codes.js';
import { combine } from './codes/factorize.js';
import { type Matches, matchAll, matchInOrder } from './codes/match-rows.js';
import type { Column } from './column.js';
import { DataFrame } from './data-frame/data-frame.js';
import { commonDType } from './intake.js';
import { type KeyColumn, keyColumns, type KeyNames } from './key-columns.js';
import { type Key, Labels, labelText } from './labels.js';
import { labelsFrom } from './multi-index.js';
import { stackKeys } from './stacking.js';

/** The options of `join`. Without names of keys, it joins on the labels of the rows. */
export interface JoinOptions {
  /** The keys, which both frames have. Each comes once in the result. */
  on?: KeyNames;
  /** This frame's keys. Use it with `rightOn`, instead of `on`, where the names differ. */
  leftOn?: KeyNames;
  /** The other frame's keys, in the order of `leftOn`. */
  rightOn?: KeyNames;
  /** Which side keeps its rows that have no match. By default neither does: `'inner'`. */
  how?: 'inner' | 'left' | 'right' | 'outer';
  /** What is added to the names that both frames have; `['_x', '_y']` by default. */
  suffixes?: readonly [left: string, right: string];
}

type How = NonNullable<JoinOptions['how']>;

/** One key on both sides, and its cells on the left followed by those on the right. */
interface KeyPair {
  readonly left: Column;
  readonly right: Column;
  readonly stacked: Column;
}

const CELL_BYTES = 8;

function pairUp(left: Column, right: Column): KeyPair {
  if (left.dtype !== right.dtype && left.count() > 0 && right.count() > 0) {
    const common = commonDType(left.dtype, right.dtype);
    if (common === 'object' && left.dtype !== common && right.dtype !== common) {
      throw DTypeError.of('join', 'keys that can be equal', `${left.dtype} and ${right.dtype}`);
    }
  }
  return { left, right, stacked: stackKeys('join', [left, right]) };
}

function match(pairs: readonly KeyPair[], how: How, columnCount: number): Partial<Matches> {
  const { codes, size } = combine(
    pairs.map(({ stacked }) => keepingMissing(codesOf('join', stacked))),
  );
  const split = pairs[0].left.length;
  const left = { codes: codes.subarray(0, split), size };
  const right = { codes: codes.subarray(split), size };
  const rowBytes = CELL_BYTES * (columnCount + 1);
  if (how === 'outer') return matchAll({ left, right, rowBytes });
  if (how !== 'right') return matchInOrder({ left, right, rowBytes }, how === 'left');
  const mirrored = matchInOrder({ left: right, right: left, rowBytes }, true);
  return { left: mirrored.right, right: mirrored.left };
}

const pick = (column: Column, rows?: Int32Array) => (rows ? column.take(rows) : column);

/** The cells of a key in the result, from whichever side has the row. */
function mergedKey(pair: KeyPair, how: How, { left, right }: Partial<Matches>): Column {
  if (how === 'right') return pick(pair.right, right);
  if (how !== 'outer') return pick(pair.left, left);
  const rows = left!.map((row, i) => (row === NO_ROW ? pair.left.length + right![i] : row));
  return pair.stacked.take(MDArray.wrap(rows));
}

/** A column of the result, with its label as a tuple. */
interface Named {
  readonly tuple: readonly Key[];
  readonly column: Column;
}

const namedColumns = ({ data, columnLabels }: DataFrame<unknown>): Named[] =>
  mapList('join', data, (column, position) => ({ tuple: columnLabels.tuple(position), column }));

function labelsOf(tuples: readonly (readonly Key[])[]): Labels {
  const isFlat = tuples.every((tuple) => tuple.length === 1);
  return labelsFrom('join', isFlat ? tuples.flat() : tuples);
}

/** The labels of both sides, with a suffix on the last level of those that they share. */
function suffixed(sides: readonly Named[][], suffixes: readonly string[]): Labels {
  const own = sides.map((side) => labelsOf(side.map(({ tuple }) => tuple)));
  const renamed = sides.map((columns, side) =>
    mapList('join', columns, ({ tuple }) => {
      const isShared = own[1 - side].find(tuple).length > 0 && suffixes[side] !== '';
      return isShared ? tuple.with(-1, labelText(tuple.at(-1)) + suffixes[side]) : tuple;
    }),
  );
  const labels = labelsOf(renamed.flat());
  for (const [side, tuples] of renamed.entries()) {
    const clash = tuples.find(
      (tuple, i) => labels.find(tuple).length > own[side].find(sides[side][i].tuple).length,
    );
    if (!clash) continue;
    const came = `${describe(labelText(clash))} twice`;
    throw ArgumentError.of('join', 'suffixes that keep the names distinct', came);
  }
  return labels;
}

function checkSuffixes(suffixes: unknown = ['_x', '_y']): string[] {
  const [left, right] =
    Array.isArray(suffixes) && suffixes.length === 2 ? (suffixes as unknown[]) : [];
  if (typeof left === 'string' && typeof right === 'string') return [left, right];
  throw ArgumentError.of('join', 'suffixes to be two strings', describe(suffixes));
}

/** The keys of each side, or undefined for a join on the labels of the rows. */
function namedKeys(frames: DataFrame<unknown>[], options: JoinOptions): KeyColumn[][] | undefined {
  const { on, leftOn, rightOn } = options;
  const given = Object.entries({ on, leftOn, rightOn }).filter(([, names]) => names !== undefined);
  const form = given.map(([option]) => option).join(' and ');
  if (form === '') return undefined;
  if (form !== 'on' && form !== 'leftOn and rightOn') {
    throw ArgumentError.of('join', 'either on, or leftOn and rightOn', form);
  }
  const names = form === 'on' ? [on, on] : [leftOn, rightOn];
  return frames.map((frame, side) => keyColumns('join', frame, names[side]));
}

function checkAlike(what: string, left: number, right: number): void {
  if (left === right) return;
  throw ShapeError.of('join', `as many ${what} on both sides`, `${left} and ${right}`);
}

/** The columns of one side. A level of the index that is a key becomes one, since the index goes. */
function withKeyLevels(frame: DataFrame<unknown>, keys: readonly KeyColumn[]) {
  const levels = keys.filter(({ position }) => position === undefined);
  const padding = new Array<Key>(frame.columnLabels.depth - 1).fill('');
  const added = levels.map(({ name, column }) => ({ tuple: [name as Key, ...padding], column }));
  const places = keys.map((key) =>
    key.position === undefined ? levels.indexOf(key) : levels.length + key.position,
  );
  return { columns: [...added, ...namedColumns(frame)], places };
}

export const joining = {
  /**
   * A new frame with a row for each pair of rows whose keys are equal; missing keys equal each
   * other. The rows are in the order of this frame (`'inner'`, `'left'`), of the other (`'right'`)
   * or of the keys (`'outer'`). They are labelled 0, 1, 2, …, or by the key in a join on the index.
   * Columns keep their dtype where rows without a match leave gaps.
   *
   * @example
   * const orders = new DataFrame({ id: [1, 2], units: [5, 8] });
   * const customers = new DataFrame({ id: [2], name: ['Bo'] });
   * orders.join(customers, { on: 'id' }); // => [{ id: 2, units: 8, name: 'Bo' }]
   * orders.join(customers, { on: 'id', how: 'left' }).col('name'); // => [null, 'Bo']
   * @throws IndexError for an unknown name; DTypeError for keys that cannot be equal, such as text
   * and numbers; MemoryError, before any row is made; ShapeError; ArgumentError.
   */
  join(this: DataFrame<unknown>, other: DataFrame<unknown>, options?: JoinOptions): DataFrame {
    const checked = checkOptions('join', options, ['on', 'leftOn', 'rightOn', 'how', 'suffixes']);
    if (!(other instanceof DataFrame)) throw ArgumentError.of('join', 'a frame', describe(other));
    const how = checkChoice('join', 'how', checked.how, ['inner', 'left', 'right', 'outer']);
    const suffixes = checkSuffixes(checked.suffixes);
    checkAlike('levels of column labels', this.columnLabels.depth, other.columnLabels.depth);

    const frames = [this, other];
    const keys = namedKeys(frames, checked);
    const [leftKeys, rightKeys] =
      keys?.map((side) => side.map(({ column }) => column)) ??
      frames.map(({ rowLabels }) => rowLabels.levels);
    checkAlike('keys', leftKeys.length, rightKeys.length);
    const pairs = leftKeys.map((column, i) => pairUp(column, rightKeys[i]));

    // A key with the same name on both sides comes once, where the left has it.
    const [left, right] = frames.map((frame, side) => withKeyLevels(frame, keys?.[side] ?? []));
    const merged = new Map<number, KeyPair>();
    const dropped = new Set<number>();
    keys?.[0].forEach(({ name }, i) => {
      if (labelText(name) !== labelText(keys[1][i].name)) return;
      merged.set(left.places[i], pairs[i]);
      dropped.add(right.places[i]);
    });
    const rightColumns = right.columns.filter((_, place) => !dropped.has(place));
    const columnLabels = suffixed([left.columns, rightColumns], suffixes);

    const rows = match(pairs, how, columnLabels.length);
    const data = [
      ...left.columns.map(({ column }, place) => {
        const pair = merged.get(place);
        return pair ? mergedKey(pair, how, rows) : pick(column, rows.left);
      }),
      ...rightColumns.map(({ column }) => pick(column, rows.right)),
    ];
    if (keys) return DataFrame.of(data, columnLabels);
    const levels = pairs.map((pair) => mergedKey(pair, how, rows));
    const { names } = (how === 'right' ? other : this).rowLabels;
    return DataFrame.of(data, columnLabels, Labels.of(levels, names));
  },
};
