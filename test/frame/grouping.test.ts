import { ArgumentError, DTypeError, IndexError, MemoryError } from 'mdarray';
import { DataFrame } from 'mdarray/frame';

const sales = new DataFrame({
  rep: ['bo', 'al', 'bo', null, 'al', 'bo'],
  item: ['x', 'x', 'y', 'y', 'x', 'x'],
  price: [null, 2, 3, 4, 6, 9],
});
const byRep = sales.groupBy('rep');

const cellsOf = (frame: DataFrame<unknown>) => frame.data.map((column) => column.toArray());
const oneGroup = (x: Iterable<unknown>) =>
  new DataFrame({ key: Array.from(x, () => 0), x }).groupBy('key');

describe('groupBy', () => {
  test('lists the groups by key, without the missing one unless asked', () => {
    expect(byRep.groups).toEqual([
      ['al', [1, 4]],
      ['bo', [0, 2, 5]],
    ]);
    expect(sales.groupBy('rep', { dropMissing: false }).groups[2]).toEqual([null, [3]]);
    expect(sales.groupBy(['rep', 'item']).getGroup(['bo', 'x']).index).toEqual([0, 5]);
    expect(new DataFrame({ a: [0, -0] }).groupBy('a').size().toArray()).toEqual([2]);
  });

  test.each([
    ['count', [2, 2]],
    ['first', [2, 3]],
    ['last', [6, 9]],
    ['min', [2, 3]],
    ['max', [6, 9]],
    ['sum', [8, 12]],
    ['product', [12, 27]],
    ['mean', [4, 6]],
    ['median', [4, 6]],
    ['std', [Math.sqrt(8), Math.sqrt(18)]],
  ] as const)('%s skips missing cells', (name, expected) => {
    expect(cellsOf(byRep[name]()).at(-1)).toEqual(expected);
  });

  test('head and tail keep the order of the frame', () => {
    expect(byRep.head(1).index).toEqual([0, 1]);
    expect(byRep.tail(1).index).toEqual([4, 5]);
  });

  test('aggregates by column, with lists and functions', () => {
    const result = byRep.aggregate({ price: ['min', 'size'], item: (s) => [...s].join('') });
    expect(result.columns.map(String)).toEqual(['price,min', 'price,size', 'item,item']);
    expect(cellsOf(result).flat()).toEqual([2, 3, 2, 3, 'xx', 'xyx']);
  });

  test('loses nothing to cancellation or to a large mean', () => {
    expect(cellsOf(oneGroup([1, 1e100, 1, -1e100]).sum())).toEqual([[2]]);
    expect(cellsOf(oneGroup([1e15 + 1, 1e15 + 2, 1e15 + 3]).std())).toEqual([[1]]);
    expect(cellsOf(oneGroup([1, Infinity, 1]).mean())).toEqual([[Infinity]]);
  });

  test('adds integers exactly, or refuses', () => {
    const [big, count] = [2n ** 62n, 2 ** 21 + 1];
    expect(cellsOf(oneGroup([big, big, 1n, null, -big]).sum())).toEqual([[big + 1n]]);
    expect(cellsOf(oneGroup([2n ** 63n, 1n]).sum())).toEqual([[2n ** 63n + 1n]]);
    expect(() => oneGroup([big, big]).sum()).toThrow(DTypeError);
    const x = new Uint32Array(count).fill(2 ** 32 - 1);
    const sums = new DataFrame({ key: new Int32Array(count), x }).groupBy('key').sum();
    expect(cellsOf(sums)).toEqual([[BigInt(count) * (2n ** 32n - 1n)]]);
  });

  test('keeps apart more combinations of keys than 2^53', () => {
    const key = Int32Array.from({ length: 2000 }, (_, i) => 1999 - i);
    const groups = new DataFrame([key, key, key, key, key]).groupBy([0, 1, 2, 3, 4]).groups;
    expect(groups.map(([, [row]]) => row)).toEqual([...key]);
  });

  test('refuses bad arguments', () => {
    expect(() => sales.groupBy('boss')).toThrow(IndexError);
    expect(() => byRep.getGroup('cy')).toThrow(IndexError);
    expect(() => byRep.aggregate({ item: 'mean' })).toThrow(DTypeError);
    expect(() => byRep.aggregate('toString' as 'sum')).toThrow(ArgumentError);
    expect(() => byRep.head(0.5)).toThrow(ArgumentError);
  });
});

describe('pivotTable', () => {
  test('takes means, and leaves gaps for combinations that do not occur', () => {
    const table = sales.pivotTable({ index: 'rep', columns: 'item', values: 'price' });
    expect([table.index, table.columns].map(String)).toEqual(['al,bo', 'x,y']);
    expect(cellsOf(table).flat()).toEqual([4, 9, null, 3]);
  });

  test('puts the names of the values above the keys', () => {
    const table = sales.pivotTable({ index: 'rep', columns: 'item', agg: 'sum' });
    expect(table.columns.map(String)).toEqual(['price,x', 'price,y']);
    expect(cellsOf(table).flat()).toEqual([8, 9, null, 3]);
  });

  test('counts rows without a column of values', () => {
    const table = sales.pivotTable({ index: 'rep', columns: 'item', agg: 'size' });
    expect([table.columns, ...cellsOf(table)].flat()).toEqual(['x', 'y', 2, 2, null, 1]);
  });

  test('refuses a table that cannot fit, and one without an index', () => {
    const key = new Int32Array(1e6).map((_, i) => i);
    const frame = new DataFrame({ a: key, b: key, c: key });
    expect(() => frame.pivotTable({ index: 'a', columns: 'b' })).toThrow(MemoryError);
    expect(() => sales.pivotTable({} as never)).toThrow(ArgumentError);
  });
});
