import {
  ArgumentError,
  Complex,
  DTypeError,
  MDArray,
  MDMatrix,
  Rational,
  ShapeError,
} from 'mdarray';

const untyped: any = MDMatrix;

describe('eye', () => {
  test('takes rows and columns', () => {
    expect(MDMatrix.eye([2, 3]).toArray()).toEqual([
      [1, 0, 0],
      [0, 1, 0],
    ]);
    expect(MDMatrix.eye('int64', [2, 1]).toArray()).toEqual([[1n], [0n]]);
    expect(MDMatrix.eye([0, 3], 'rational').shape).toEqual([0, 3]);
    for (const sides of [[3], [2, 2, 2], [2, -1]])
      expect(() => MDMatrix.eye(sides)).toThrow(ShapeError);
  });

  test('does not ignore a second side or a dtype', () => {
    expect(() => untyped.eye(2, 3)).toThrow('one list, [2, 3]');
    expect(() => untyped.eye('float32', 2, 3)).toThrow(ArgumentError);
    expect(untyped.eye(2, 2).shape).toEqual([2, 2]);
    expect(MDMatrix.eye(2, 'float32').dtype).toBe('float32');
  });
});

describe('diagonal and blockDiagonal', () => {
  test('take a dtype', () => {
    const long = 2n ** 60n + 1n;
    expect(MDMatrix.diagonal([long, 2], { dtype: 'int64' }).toArray()).toEqual([
      [long, 0n],
      [0n, 2n],
    ]);
    expect(MDMatrix.diagonal(Uint8Array.of(1), { dtype: 'float' }).dtype).toBe('float32');
    const blocks = MDMatrix.blockDiagonal([[0.5, 2]], new Rational(1, 3), { dtype: 'rational' });
    expect(blocks.mdarray.toFlatArray().join(' ')).toBe('1/2 2 0 0 0 1/3');
    expect(MDMatrix.blockDiagonal({ dtype: 'int32' }).dtype).toBe('int32');
    expect(MDMatrix.blockDiagonal(1, { mdarray: MDArray.ones([1]) }).shape).toEqual([2, 2]);
  });

  test.each(['diagonal', 'blockDiagonal'])(
    '%s refuses other options, and values that do not fit',
    (name) => {
      expect(() => untyped[name]([1], { dtpye: 'int32' })).toThrow(ArgumentError);
      expect(() => untyped[name]([1], { dtype: 'uint8' })).toThrow(DTypeError);
      expect(() => untyped[name]([new Complex(0, 1)], { dtype: 'float64' })).toThrow(DTypeError);
    },
  );

  test('diagonal takes a further argument only if it asks for nothing', () => {
    for (const extra of [1, 'float32', true])
      expect(() => untyped.diagonal([1], extra)).toThrow(ArgumentError);
    for (const extra of [0, 'float64', {}])
      expect(untyped.diagonal([1], extra).toArray()).toEqual([[1]]);
    expect(Array.from([[1], [1, 2]], untyped.diagonal).map((m: any) => m.rows)).toEqual([1, 2]);
  });
});

describe('translation', () => {
  test('takes a vector, and keeps its dtype', () => {
    expect(MDMatrix.translation([4, 5, 6]).toArray()).toEqual([
      [1, 0, 0, 4],
      [0, 1, 0, 5],
      [0, 0, 1, 6],
      [0, 0, 0, 1],
    ]);
    expect(MDMatrix.translation(MDMatrix.float([3])).dtype).toBe('float32');
    expect(String(MDMatrix.translation([new Rational(1, 3), 0n, 0n]).get(0, 3))).toBe('1/3');
    expect(MDMatrix.translation([4, 5, 6], { dtype: 'int64' }).get(2, 3)).toBe(6n);
    expect(
      [
        [1, 2, 3],
        [4, 5, 6],
      ]
        .map<any>(untyped.translation)[1]
        .get(0, 3),
    ).toBe(4);
  });

  test('refuses anything but three finite shifts', () => {
    expect(() => MDMatrix.translation([1, 2])).toThrow(ShapeError);
    expect(() => MDMatrix.translation([1, NaN, 3])).toThrow('y to be a finite number');
    expect(() => untyped.translation([1, 2, 3], 4)).toThrow(ArgumentError);
    expect(() => untyped.translation(1, 2, 3, {}, 4)).toThrow(ArgumentError);
  });
});

test('the factories shared with MDArray do not ignore an argument', () => {
  expect(MDMatrix.zeros([2], 'float32').dtype).toBe('float32');
  expect(() => untyped.zeros([2], 3)).toThrow(ArgumentError);
  expect(() => untyped.zeros(2, 3)).toThrow('one list, [2, 3]');
  expect(() => untyped.zerosLike([1], { dtype: 'int32' })).toThrow(ArgumentError);
  expect(Array.from([[1], [2, 2]], untyped.ones).map((m: any) => m.ndim)).toEqual([1, 2]);
});
