import { ArgumentError, DTypeError, LinAlgError, MDArray, MDMatrix, ShapeError } from 'mdarray';

describe('hessenbergInPlace', () => {
  test('leaves H in the matrix, and so in what it is a view of', () => {
    const whole = MDMatrix.from([
      [1, 3, 4],
      [0, 5, 0],
      [0, 0, 5],
    ]);
    const view = whole.transpose();
    expect(view.hessenbergInPlace()).toBe(view);
    // One reflection takes (3, 4) to (−5, 0), and leaves a multiple of the identity as it is.
    const expected = [
      [1, -5, 0],
      [0, 5, 0],
      [0, 0, 5],
    ];
    expect(whole.mdarray.sub(expected).abs().max()).toBeLessThan(1e-14);
  });

  test('changes nothing when it throws', () => {
    const stack = MDMatrix.ones([2, 3, 3]).set(1, 2, 2, NaN);
    expect(() => stack.hessenbergInPlace()).toThrow(LinAlgError);
    expect(stack.mdarray.eq(1).sum()).toEqual(stack.mdarray.isFinite().sum());
    expect(() => MDMatrix.ones([2, 3]).hessenbergInPlace()).toThrow(ShapeError);
    for (const dtype of ['int32', 'rational'] as const) {
      expect(() => MDMatrix.eye(dtype, 3).hessenbergInPlace()).toThrow(DTypeError);
    }
  });
});

describe('permuteColumnsInPlace', () => {
  test.each(['float64', 'rational'] as const)('reorders each %s matrix of a stack', (dtype) => {
    const stack = MDMatrix.seq(dtype, [2, 1, 3]);
    expect(stack.permuteColumnsInPlace([2, 0, 1])).toBe(stack);
    expect(stack.mdarray.toFlatArray().join(' ')).toBe('2 0 1 5 3 4');
    stack.permuteColumnsInPlace([1, 2], { convention: 'lapack' });
    expect(stack.mdarray.toFlatArray().join(' ')).toBe('0 1 2 3 4 5');
  });

  test('changes nothing when it throws', () => {
    const m = MDMatrix.seq([1, 3]);
    expect(() => m.permuteColumnsInPlace([1, 0, 0])).toThrow(
      'permuteColumnsInPlace: expected each',
    );
    expect(m.toArray()).toEqual([[0, 1, 2]]);
  });
});

test('a read-only matrix is refused', () => {
  const m = MDMatrix.fromMDArray(MDArray.ones([2]).broadcastTo([2, 2]));
  expect(() => m.hessenbergInPlace()).toThrow(ArgumentError);
  expect(() => m.permuteColumnsInPlace([1, 0])).toThrow(ArgumentError);
});
