import { inspect } from 'node:util';
import { ArgumentError, MDArray, MemoryError } from 'mdarray';

test('columns and decimal points line up', () => {
  const array = MDArray.double([2, 2], [1.5, -20, 0.125, NaN]);
  expect(array.toString()).toBe('[[  1.5  , -20    ],\n [  0.125, NaN    ]]');
});

test('precision limits the digits after the point', () => {
  expect(MDArray.from([Math.PI]).toString({ precision: 2 })).toBe('[3.14]');
  expect(MDArray.from([1.23456e-9]).toString({ precision: 2 })).toBe('[1.23e-9]');
  expect(() => MDArray.from([1]).toString({ precision: -1 })).toThrow(ArgumentError);
});

test('float32 shows no more digits than it has', () => {
  expect(String(MDArray.float([1], [123.4]))).toBe('[123.4]');
});

test('console.log names the dtype and the shape', () => {
  expect(inspect(MDArray.seq('long', [2, 1, 2]))).toBe(
    'MDArray<int64> [2, 1, 2]\n[[[0, 1]],\n\n [[2, 3]]]',
  );
  expect(inspect(MDArray.zeros([2, 0]))).toBe('MDArray<float64> [2, 0]\n[]');
  const gone = MDArray.zeros([1]);
  gone.dispose();
  expect(inspect(gone)).toBe('MDArray<float64> [1] (disposed)');
});

test('large arrays are abridged, whatever their rank', () => {
  expect(MDArray.arange(2000).toString()).toBe('[   0,    1,    2, ..., 1997, 1998, 1999]');
  const deep = MDArray.zeros('byte', []).broadcastTo(Array(32).fill(2));
  expect(deep.toString().length).toBeLessThan(1e6);
});

test('print writes to the console', () => {
  const log = jest.spyOn(console, 'log').mockImplementation(() => {});
  MDArray.from([true, false]).print();
  expect(log.mock.calls).toEqual([['[ true, false]']]);
  log.mockRestore();
});

test('lists that would overflow the heap are refused', () => {
  const one = MDArray.zeros([]);
  expect(() => one.broadcastTo([2 ** 30]).toFlatArray()).toThrow(MemoryError);
  expect(() => one.broadcastTo([2 ** 16, 2 ** 16]).toArray()).toThrow(MemoryError);
  expect(() => MDArray.zeros([2 ** 16, 2 ** 16, 0]).toArray()).toThrow(MemoryError);
});
