import { DataFrame, Series } from 'mdarray/frame';

/** The name, the dtype and the cells of each column. */
export function typedCells(frame: DataFrame<any>): [unknown, string, unknown[]][] {
  return frame.data.map((column, i) => [frame.columns[i], column.dtype, column.toArray()]);
}

/** A column of each kind that files hold, each with a missing cell. */
export const everyKind = () =>
  new DataFrame({
    int: [1, null, -3, 4],
    long: new Series([2n ** 53n + 1n, -(2n ** 63n), null, 0n], { dtype: 'int64' }),
    float: [0.1, -Infinity, 1e-300, null],
    flag: [true, false, null, true],
    text: ['007', null, 'é😀', ''],
    kind: ['a', 'b', null, 'a'],
    when: [new Date('2024-02-29T12:34:56.789Z'), null, new Date('1900-02-28'), new Date(-1)],
  });

export const HOSTILE_TEXT = [
  '__proto__',
  'constructor',
  '=1+1',
  '@SUM(A1)',
  'a"); DROP TABLE t; --',
  "'?",
  '</t><f>A1</f>&amp;',
  '<hyperlink ref="A1">',
  '_x0041_x0042_',
  ' two\nlines\t',
  '\x01',
];

/** Each hostile text as the name of a column, and as a cell of each. */
export const hostileFrame = () =>
  new DataFrame(
    HOSTILE_TEXT.map(() => HOSTILE_TEXT),
    { order: HOSTILE_TEXT },
  );
