import {
  ArgumentError,
  Complex,
  type DType,
  DTypeError,
  IndexError,
  MDArray,
  MemoryError,
  Rational,
  ShapeError,
} from '../../lib';
import { withEachThreadCount } from '../support/threads';

const NUMERIC =
  'int8 int16 int32 int64 uint8 uint16 uint32 uint64 float32 float64 complex64 complex128 rational';
const DTYPES = [...NUMERIC.split(' '), 'bool', 'string', 'object'] as DType[];
const table = () => MDArray.seq('int32', [2, 3]);

describe.each(DTYPES)('on %s', (dtype) => {
  const of = (values: unknown) => MDArray.from(values, { dtype: 'int32' }).cast(dtype);
  // [[0, 1, 2], [3, 4, 5]], reversed and transposed in memory.
  const view = () =>
    of([
      [5, 2],
      [4, 1],
      [3, 0],
    ])
      .flip()
      .transpose();
  function check(actual: MDArray, expected: unknown) {
    expect(actual.dtype).toBe(dtype);
    expect(actual.toArray()).toEqual(of(expected).toArray());
  }
  const mask = [
    [true, false, false],
    [false, true, true],
  ];

  test('take and select', () => {
    check(
      view().take([
        [0, -1],
        [4, 4],
      ]),
      [
        [0, 5],
        [4, 4],
      ],
    );
    check(view().take([1, 0], 0), [
      [3, 4, 5],
      [0, 1, 2],
    ]);
    check(view().take(-3, -1), [0, 3]);
    check(view().take([], 1), [[], []]);
    check(view().select(mask), [0, 4, 5]);
    check(view().select([false, true]), [[3, 4, 5]]);
  });

  test('assign', () => {
    check(view().assign(mask, of([7, 0, 9])), [
      [7, 1, 2],
      [3, 0, 9],
    ]);
    check(view().assign([0, -1, 0], of([7, 0, 9])), [
      [9, 1, 2],
      [3, 4, 0],
    ]);
    check(view().assign([0, 2], of([[7], [0]]), 1), [
      [7, 1, 7],
      [0, 4, 0],
    ]);
    check(view().assign([true, true], of([7, 0, 9])), [
      [7, 0, 9],
      [7, 0, 9],
    ]);
    const own = of([0, 1, 2, 3]);
    check(own.assign([3, 2, 1, 0], own), [3, 2, 1, 0]);
  });

  test('a bad index changes nothing', () => {
    const array = view();
    for (const bad of [6, -7, 0.5, NaN, Infinity, 2 ** 32]) {
      expect(() => array.assign([0, bad], of(9))).toThrow(IndexError);
      expect(() => array.take([0, bad])).toThrow(
        `take: expected an index from -6 to 5, got ${bad}`,
      );
    }
    check(array, [
      [0, 1, 2],
      [3, 4, 5],
    ]);
  });

  test('where, joins and repeats', () => {
    check(MDArray.where(mask, view(), of([[8], [0]])), [
      [0, 8, 8],
      [0, 4, 5],
    ]);
    check(view().concat(of([[9], [0]]), 1), [
      [0, 1, 2, 9],
      [3, 4, 5, 0],
    ]);
    check(MDArray.stack([of([1, 0]), of([3, 4])], -1), [
      [1, 3],
      [0, 4],
    ]);
    check(view().tile(2), [
      [0, 1, 2, 0, 1, 2],
      [3, 4, 5, 3, 4, 5],
    ]);
    check(view().repeat([2, 0, 1], 1), [
      [0, 0, 2],
      [3, 3, 5],
    ]);
    check(view().repeat(2), [0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5]);
    check(MDArray.meshgrid([of([0, 1]), of([2])])[0], [[0, 1]]);
  });

  test('indexOf and equals', () => {
    expect(view().indexOf(of(1).item())).toEqual([0, 1]);
    expect(of([0, 0]).indexOf(of(1).item())).toBeUndefined();
    expect(
      view().equals(
        of([
          [0, 1, 2],
          [3, 4, 5],
        ]),
      ),
    ).toBe(true);
    expect(
      view().equals(
        of([
          [0, 1, 2],
          [3, 4, 0],
        ]),
      ),
    ).toBe(false);
    expect(view().equals(view().flatten())).toBe(false);
  });
});

test('indices are checked in every dtype, and even if there is nothing to move', () => {
  expect(table().take(BigInt64Array.of(-1n)).toArray()).toEqual([5]);
  expect(() => table().take(BigUint64Array.of(2n ** 64n - 1n))).toThrow('18446744073709551615n');
  expect(() => table().take(Uint32Array.of(2 ** 32 - 1))).toThrow(IndexError);
  expect(() => MDArray.zeros([0, 3]).take([3], 1)).toThrow(IndexError);
  expect(() => MDArray.zeros([0]).take([0])).toThrow(IndexError);
});

test('an array may be its own indices or mask', () => {
  const indices = MDArray.arange(3000).flip().copy();
  expect(indices.assign(indices, 0).max()).toBe(0);
  const mask = MDArray.from([true, false, true]);
  expect(mask.assign(mask.flip(), false).toArray()).toEqual([false, false, false]);
});

test('long masks and indices give the same with any number of threads', () => {
  const length = 200_003;
  const bytes = Uint8Array.from({ length }, (_, i) => ((i * i) % 7 < 2 ? 1 + (i % 255) : 0));
  const mask = MDArray.zeros('bool', [length]);
  mask.data.set(bytes);
  const kept = Int32Array.from(bytes.keys()).filter((i) => bytes[i] > 0);
  const values = MDArray.arange(length);
  const lastOfEach = Int32Array.from([0, 1, 2], (i) => length - 1 - ((length - 1 - i) % 3));
  const slots = Int32Array.from(bytes.keys(), (i) => i % 3);
  const same = (actual: MDArray<'int32'>, expected: Int32Array) =>
    expect(Buffer.from(actual.toTypedArray().buffer).equals(Buffer.from(expected.buffer))).toBe(
      true,
    );
  const blanked = Int32Array.from(bytes, (byte, i) => (byte ? -1 : i));
  withEachThreadCount(() => {
    same(values.select(mask), kept);
    same(values.take(kept), kept);
    same(mask.nonzero()[0], kept);
    same(values.copy().assign(mask, -1), blanked);
    same(MDArray.where(mask, -1, values), blanked);
    same(MDArray.int([3]).assign(slots, values), lastOfEach);
    expect(() => values.take(values.add(1))).toThrow(`got ${length}`);
  });
});

test('where treats scalars as arithmetic does', () => {
  const mask = [true, false];
  expect(MDArray.where(mask, MDArray.byte([2]), 1).dtype).toBe('int8');
  expect(MDArray.where(mask, 0.5, MDArray.byte([2])).toArray()).toEqual([0.5, 0]);
  expect(MDArray.where(mask, 'yes', 'no').toArray()).toEqual(['yes', 'no']);
  expect(MDArray.where([2, 0], true, null).toArray()).toEqual([true, null]);
  expect(() => MDArray.where(mask, MDArray.byte([2]), 200)).toThrow(DTypeError);
});

test('concat tells one array from a list of them, and promotes', () => {
  const vector = MDArray.int([2], [1, 2]);
  expect(vector.concat([3, 4.5]).toArray()).toEqual([1, 2, 3, 4.5]);
  expect(vector.concat([[3], vector]).toArray()).toEqual([1, 2, 3, 1, 2]);
  expect(vector.concat([]).dtype).toBe('int32');
  expect(vector.concat(['a']).toArray()).toEqual([1, 2, 'a']);
  expect(table().concat([[6, 7, 8]]).shape).toEqual([3, 3]);
  expect(vector.hconcat(vector, vector).shape).toEqual([6]);
  expect(table().vconcat([6, 7, 8]).shape).toEqual([3, 3]);
  expect(vector.dconcat([3, 4]).toArray()).toEqual([
    [
      [1, 3],
      [2, 4],
    ],
  ]);
});

test.each([2, 3, 4, 5])('repeat gives each of many elements %i times', (count) => {
  const expected = Array.from({ length: 1500 * count }, (_, i) => Math.floor(i / count));
  expect(MDArray.arange(1500).repeat(count).toArray()).toEqual(expected);
});

test('tile works at the highest rank', () => {
  const ones = Array<number>(31).fill(1);
  expect(
    MDArray.seq([...ones, 2])
      .tile([2, ...ones])
      .toFlatArray(),
  ).toEqual([0, 1, 0, 1]);
});

test('meshgrid gives the coordinates of a grid', () => {
  const grids = (options?: object) =>
    MDArray.meshgrid(
      [
        [1, 2, 3],
        [4, 5],
      ],
      options,
    ).map((grid) => grid.toArray());
  expect(grids()).toEqual([
    [
      [1, 2, 3],
      [1, 2, 3],
    ],
    [
      [4, 4, 4],
      [5, 5, 5],
    ],
  ]);
  expect(grids({ indexing: 'ij', sparse: true })).toEqual([[[1], [2], [3]], [[4, 5]]]);
});

test('nonzero and indexOf know NaN, imaginary parts and values of another kind', () => {
  const lists = (array: MDArray) => array.nonzero().map((indices) => indices.toArray());
  expect(
    lists(
      MDArray.from([
        [0, NaN],
        [-0, 0],
        [2, 0],
      ]),
    ),
  ).toEqual([
    [0, 2],
    [1, 0],
  ]);
  expect(lists(MDArray.from([new Complex(0), new Complex(0, 1)]))).toEqual([[1]]);
  expect(lists(MDArray.from(['a', '']))).toEqual([[0]]);
  expect(lists(MDArray.from([new Rational(0), new Rational(1, 3)]))).toEqual([[1]]);
  expect(MDArray.from([NaN]).indexOf(NaN)).toBeUndefined();
  expect(MDArray.byte([1], [-56]).indexOf(200)).toBeUndefined();
  expect(table().indexOf(4)).toEqual([1, 1]);
  expect(table().indexOf('4' as never)).toBeUndefined();
});

test('equals and allClose', () => {
  const odd = MDArray.from([1, NaN, Infinity]);
  expect([odd.equals(odd), odd.equals(odd, { equalNaN: true })]).toEqual([false, true]);
  expect([odd.allClose(odd), odd.allClose(odd, { equalNaN: true })]).toEqual([false, true]);
  expect(MDArray.long([1], [2n ** 60n]).equals([2n ** 60n + 1n])).toBe(false);
  expect(MDArray.from([1]).equals(['1'])).toBe(false);
  expect(MDArray.from([1]).allClose([Infinity])).toBe(false);
  expect(MDArray.from([9]).allClose([10, 10], { rtol: 0.1, atol: 0 })).toBe(true);
  expect(MDArray.from([10]).allClose(9, { rtol: 0.1, atol: 0 })).toBe(false);
  expect(MDArray.from([new Rational(1, 3)]).allClose(0.333333)).toBe(true);
  expect(MDArray.from([1]).allClose(new Complex(1, 1e-3))).toBe(false);
});

test.each<[() => unknown, new (...args: never[]) => Error]>([
  [() => table().take([true]), DTypeError],
  [() => table().take([0], 2), IndexError],
  [() => table().select([1, 0]), DTypeError],
  [() => table().select([true, true, true]), ShapeError],
  [() => table().assign([0, 1], [1, 2, 3]), ShapeError],
  [() => table().assign([0], ['a']), DTypeError],
  [() => table().assign([true, true], 1, 0), ArgumentError],
  [() => table().broadcastTo([2, 2, 3]).assign([0], 1), ArgumentError],
  [() => MDArray.where([true, false], table(), 0), ShapeError],
  [() => table().concat(table().transpose()), ShapeError],
  [() => MDArray.stack([]), ArgumentError],
  [() => MDArray.stack([[1], [1, 2]]), ShapeError],
  [() => table().tile(-1), ShapeError],
  [() => table().tile([2 ** 20, 2 ** 20]), MemoryError],
  [() => table().repeat([1, -1], 0), ArgumentError],
  [() => table().repeat([1, 2], 1), ShapeError],
  [() => table().repeat([2 ** 40, 1], 0), MemoryError],
  [() => MDArray.from(1).nonzero(), ShapeError],
  [() => table().allClose(['a']), DTypeError],
  [() => table().allClose(0, { rtol: NaN }), ArgumentError],
  [() => MDArray.meshgrid([[1]], { indexing: 'yx' as never }), ArgumentError],
])('refuses %s', (call, error) => {
  expect(call).toThrow(error);
});
