import { MDArray } from '../../../lib';
import { python } from './python';

test('plain values come back from Python unchanged', () => {
  const value = {
    numbers: [0, -0, 0.1, 5e-324, 1e20, NaN, Infinity, -Infinity, -(2n ** 70n), { re: -0, im: 2 }],
    others: [null, true, 'π\n😀', ['float', '1'], {}, new Uint8Array([0, 255])],
  };
  expect(python('result = value', { value })).toEqual(value);
});

test('Python sees the values that were sent', () => {
  const view = MDArray.build('int16', [2, 3], [1, 2, 3, 4, 5, -6]).transpose();
  const seen = python('result = repr([view.dtype.name, view.tolist(), rest])', {
    view,
    rest: [1, -0, 1e20, 7n],
  });
  expect(seen).toBe("['int16', [[1, 4], [2, 5], [3, -6]], [1, -0.0, 1e+20, 7]]");
});

test('arrays of each real dtype cross both ways, 0-d and empty ones too', () => {
  const make = `
    shapes = [(), (0, 3), (3, 2)]
    made = [np.arange(np.prod(s)).astype(t).reshape(s).T for t in '?bhiqBHIQfd' for s in shapes]`;
  const arrays = python(`${make}; result = made`);
  expect(arrays.at(-1).toArray()).toEqual([
    [0, 2, 4],
    [1, 3, 5],
  ]);
  const compare = `${make}
    for array, original in zip(arrays, made, strict=True):
        np.testing.assert_array_equal(array, original, strict=True)
    result = len(arrays)`;
  expect(python(compare, { arrays })).toBe(33);
});

test('SciPy needs no import, and NumPy scalars come back as array elements do', () => {
  const result = python('result = scipy.special.gamma(5), np.int64(3), np.int8(3), np.True_');
  expect(result).toEqual([24, 3n, 3, true]);
});

test('a failure shows its traceback', () => {
  expect(() => python('result = 1 // 0')).toThrow(/result = 1 \/\/ 0[^]*ZeroDivisionError/);
  expect(() => python('answer = 1')).toThrow('did not assign to `result`');
  expect(() => python('result = x', { x: new Map() })).toThrow('Cannot send Map');
});
