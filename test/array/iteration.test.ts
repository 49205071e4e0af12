import { ArgumentError, DTypeError, IndexError, MDArray } from 'mdarray';

// [[0, 3], [1, 4], [2, 5]], not contiguous.
const grid = () => MDArray.seq('int', [2, 3]).transpose();

test('elements come in row-major order, with their indices', () => {
  expect([...grid()]).toEqual([0, 3, 1, 4, 2, 5]);
  expect([...grid().entries()].slice(1, 3)).toEqual([
    [[0, 1], 3],
    [[1, 0], 1],
  ]);
  const seen: unknown[] = [];
  grid().forEach((value, index) => seen.push([index, value]));
  expect(seen).toEqual([...grid().entries()]);
  expect([[...MDArray.from(7)], [...MDArray.zeros([3, 0])]]).toEqual([[7], []]);
});

test('map keeps the dtype unless told otherwise', () => {
  expect(
    grid()
      .map((value) => value / 2)
      .toFlatArray(),
  ).toEqual([0, 1, 0, 2, 1, 2]);
  expect(
    grid()
      .map((_, index) => index.join(), { dtype: 'string' })
      .get(2, 1),
  ).toBe('2,1');
});

test('mapInPlace changes all or nothing', () => {
  const array: any = grid();
  expect(() => array.mapInPlace((value: number) => (value < 4 ? 9 : 'x'))).toThrow(DTypeError);
  expect(array.mapInPlace((value: number) => -value).sum()).toBe(-15);
});

test('a callback may take data, or dispose', () => {
  const array = MDArray.seq([3]);
  expect(array.map((value, [i]) => ((array.data[i + 1] = 7), value)).toArray()).toEqual([0, 7, 7]);
  expect(() => array.forEach(() => array.dispose())).toThrow(ArgumentError);
});

test('slices are views', () => {
  const array = grid();
  const columns = [...array.slices(1)];
  columns[1].fill(0);
  expect([columns.length, array.sum()]).toEqual([2, 3]);
  expect(() => array.slices(2)).toThrow(IndexError);
});

test('fold runs over everything, or along an axis', () => {
  expect(grid().fold((text, value) => text + value, '')).toBe('031425');
  expect(
    grid()
      .fold((text, value) => text + value, '', { axis: 0 })
      .toArray(),
  ).toEqual(['012', '345']);
  const halves = grid().fold((total, value) => total + value / 2, 0, { axis: -1 });
  expect([halves.dtype, halves.toArray()]).toEqual(['float64', [1.5, 2.5, 3.5]]);
});
