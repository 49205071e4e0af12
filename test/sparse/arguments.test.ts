import { ArgumentError, MDArray, ShapeError, SparseArray, SparseMatrix } from '../../lib';

type Loose = Record<string, (...args: unknown[]) => SparseArray>;

const rows = [
  [1, 0],
  [2, 3],
];
const [matrix, list] = [
  MDArray.from(rows).toYale(),
  MDArray.from(rows).toList(),
] as unknown as Loose[];
const [matrices, lists] = [SparseMatrix, SparseArray] as unknown as Loose[];

describe.each([matrix, list])('sparse class %#', (a) => {
  test.each<[string, unknown[]]>([
    ['sum', [0]],
    ['trace', [1]],
    ['triu', [0, 1]],
    ['add', [a, {}, 1]],
    ['abs', [{}, 1]],
    ['copy', ['int8']],
    ['toDense', [{ dtype: 'int8' }]],
    ['toList', [{ defaultValue: 1 }]],
    ['concat', [a, { axes: 1 }]],
    ['kron', [a, a]],
    ['row', [0, 1]],
  ])('%s refuses surplus or misplaced arguments', (name, args) => {
    expect(() => a[name](...args)).toThrow(ArgumentError);
  });

  test('concat takes its axis as an option too', () => {
    expect([{ axis: 1 }, 1, {}].map((axis) => a.concat(a, axis).shape)).toEqual([
      [2, 4],
      [2, 4],
      [4, 2],
    ]);
  });

  test('what asks for nothing else is accepted', () => {
    expect(a.toList({ defaultValue: 0 }).toArray()).toEqual(rows);
    expect(a.region('0:1, 0:1', { reduce: false }).toArray()).toEqual(rows);
    expect(a.transpose(0, 1).toArray()).toEqual([
      [1, 2],
      [0, 3],
    ]);
    expect(a.transpose(1, 1).toArray()).toEqual(rows);
  });
});

test('a spread list is shown as it should be written', () => {
  expect(() => list.permute(1, 0)).toThrow('one list, [1, 0]');
  expect(() => lists.zeros(2, 3)).toThrow('one list, [2, 3]');
  expect(() => matrices.zeros(2, 3)).toThrow('one list, [2, 3]');
});

test('factories honour a dtype that comes last, and refuse the rest', () => {
  const made = [
    SparseMatrix.zeros([2, 2], 'int8'),
    SparseMatrix.eye(2, 'int8'),
    SparseArray.zeros([2], 'int8'),
    SparseArray.initWith([2], 1, 'int8'),
  ];
  expect(made.map(({ dtype }) => dtype)).toEqual(['int8', 'int8', 'int8', 'int8']);
  expect(matrices.eye(2, 2).shape).toEqual([2, 2]);
  expect(() => matrices.eye(2, 3)).toThrow(ArgumentError);
  expect(() => matrices.fromCSR(matrix.toCSR(), {}, 'int8')).toThrow(ArgumentError);
  expect(() => matrices.fromTriplets([1, 1], [0], [0], [1], {}, 'int8')).toThrow(ArgumentError);
});

test('a dense array gives the object of its elements that are not zero or empty', () => {
  expect(MDArray.from(rows).transpose().toObject()).toEqual({ 0: { 0: 1, 1: 2 }, 1: { 1: 3 } });
  expect(
    MDArray.from([
      ['', 'a'],
      ['', ''],
    ]).toObject(),
  ).toEqual({ 0: { 1: 'a' } });
  expect(() => MDArray.zeros([]).toObject()).toThrow(ShapeError);
});
