// Seeded frames with a column of each common type, missing cells and repeated values.
import { DataFrame, MultiIndex, Series, type SeriesOptions } from 'mdarray/frame';

const WORDS = ['ant', 'bee', 'Cat', 'dog', '', 'émeu', '007'];
const DAY = 86_400_000;

const CELLS = {
  int: ['int32', (u) => Math.floor(u * 7) - 3],
  long: ['int64', (u) => BigInt(Math.floor(u * 9) - 2)],
  x: ['float64', (u) => u * 20 - 10],
  y: ['float64', (u) => Math.floor(u * 12) / 4],
  flag: ['bool', (u) => u < 0.5],
  text: ['string', (u) => WORDS[Math.floor(u * WORDS.length)]],
  day: ['date', (u) => new Date((19_000 + Math.floor(u * 5)) * DAY)],
} satisfies Record<string, [SeriesOptions['dtype'], (uniform: number) => unknown]>;

export type ColumnName = keyof typeof CELLS;

export interface RandomFrameOptions {
  rows?: number;
  /** The chance that a cell is missing. */
  missing?: number;
  /** Of the row labels, which are distinct and shuffled. With none, they are 0, 1, 2, … */
  levels?: 0 | 1 | 2;
  columns?: ColumnName[];
}

function randomLabels(random: () => number, rows: number, levels: number) {
  if (levels === 0) return undefined;
  // Drawn from twice as many, so that two frames share some.
  const numbers = Array.from({ length: 2 * rows }, (_, number) => ({ number, place: random() }))
    .sort((a, b) => a.place - b.place)
    .slice(0, rows)
    .map(({ number }) => number);
  if (levels === 1) return numbers.map((number) => `r${number}`);
  const tuples = numbers.map((number) => ['abc'[number % 3], Math.floor(number / 3)]);
  return new MultiIndex(tuples, { names: ['outer', 'inner'] });
}

export function randomFrame(random: () => number, options: RandomFrameOptions = {}): DataFrame {
  const { rows = 30, missing = 0.2, levels = 0 } = options;
  const { columns = Object.keys(CELLS) as ColumnName[] } = options;
  const index = randomLabels(random, rows, levels);
  const series = columns.map((name) => {
    const [dtype, cellOf] = CELLS[name];
    const cell = () => (random() < missing ? null : cellOf(random()));
    return new Series(Array.from({ length: rows }, cell), { dtype, index });
  });
  return new DataFrame(series, { order: columns });
}
