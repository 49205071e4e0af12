// Direct calls of the addon, which must hold up without the library's checks.
import { once } from 'node:events';
import { resolve } from 'node:path';
import { Worker } from 'node:worker_threads';
import fc from 'fast-check';
import { Status } from '../../lib/core/contract/constants.js';
import { ROUTINES as TABLE } from '../../lib/core/contract/routines.js';

const ADDON = resolve(__dirname, '../../build/Release/mdarray.node');
const addon = jest.requireActual(ADDON);
const ROUTINES = Object.fromEntries(Object.values(TABLE).map(({ name, number }) => [name, number]));
const [BOOL, INT32, FLOAT32, FLOAT64, COMPLEX128] = [0, 3, 9, 10, 12];
const [OK, TOO_LARGE] = [0, 1];

function array(shape, values?, { dtype = FLOAT64, strides, byteOffset = 0 } = {}) {
  const sizeFrom = (axis) => shape.slice(axis).reduce((size, length) => size * length, 1);
  const axes = shape.flatMap((length, axis) => [length, strides?.[axis] ?? sizeFrom(axis + 1)]);
  const length = sizeFrom(0) * (dtype === COMPLEX128 ? 2 : 1);
  const data = values ? Float64Array.from(values) : new Float64Array(length).fill(NaN);
  return { fields: [dtype, byteOffset, shape.length, ...axes], data };
}

function argumentsOf(head, ...arrays) {
  const frame = Float64Array.from([...head, ...arrays.flatMap(({ fields }) => fields)]);
  return [frame.buffer, ...arrays.map(({ data }) => data)];
}

const run = (head, ...arrays) => addon.runRoutine(...argumentsOf(head, ...arrays));
const MULTIPLY = [ROUTINES.multiply, FLOAT64];
const SOLVE = [ROUTINES.solve, FLOAT64];
const square = () => array([2, 2], [2, 1, 1, 3]);

test('a product ignores what its output held', () => {
  const a = square();
  const flipped = { ...array([2, 2], [], { strides: [1, 2] }), data: a.data };
  for (const [b, expected] of [
    [square(), [5, 5, 5, 10]],
    [flipped, [5, 5, 5, 10]],
    [array([2], [1, 1]), [3, 4]],
  ]) {
    const out = array(expected.length === 4 ? [2, 2] : [2]);
    expect(run(MULTIPLY, a, b, out)).toBe(OK);
    expect([...out.data]).toEqual(expected);
  }
});

test.each(['solve', 'solvePositiveDefinite', 'solveTall'])('%s takes complex numbers', (name) => {
  // [[2, i], [-i, 3]]·[1, i] = [1, 2i]
  const complex = (shape, values?) => array(shape, values, { dtype: COMPLEX128 });
  const x = complex([2]);
  const [a, b] = [complex([2, 2], [2, 0, 0, 1, 0, -1, 3, 0]), complex([2], [1, 0, 0, 2])];
  expect(run([ROUTINES[name], COMPLEX128], a, b, x)).toBe(OK);
  expect([...x.data]).toEqual([1, 0, 0, 1].map((part) => expect.closeTo(part, 14)));
});

test.each([
  ['an unknown routine', () => run([Object.keys(ROUTINES).length, FLOAT64])],
  ['a dtype that the routine lacks', () => run([ROUTINES.invert, INT32], square(), array([2, 2]))],
  ['booleans', () => run([ROUTINES.multiply, BOOL], square(), square(), array([2, 2]))],
  ['a missing array', () => run(MULTIPLY, square(), square())],
  ['unequal inner lengths', () => run(MULTIPLY, square(), array([3, 2]), array([2, 2]))],
  ['a small output', () => run(MULTIPLY, square(), square(), array([2, 1]))],
  ['a short buffer', () => run(MULTIPLY, square(), square(), array([2, 2], [0, 0, 0]))],
  [
    'a narrow output',
    () => run(MULTIPLY, square(), square(), array([2, 2], null, { dtype: FLOAT32 })),
  ],
  [
    'a strided output',
    () => run(SOLVE, square(), square(), array([2, 2], null, { strides: [0, 1] })),
  ],
  ['an output that is an input', (a = square()) => run(SOLVE, a, square(), a)],
  ['unequal stacks', () => run(MULTIPLY, array([3, 2, 2]), square(), array([2, 2, 2]))],
  ['four dimensions', () => run(MULTIPLY, array([1, 1, 2, 2]), square(), array([2, 2]))],
  ['a scalar', () => run(MULTIPLY, array([]), square(), array([2, 2]))],
])('refuses %s', (_, call) => {
  expect(() => call()).toThrow(expect.objectContaining({ name: 'TypeError' }));
});

test('a product leaves an output that overlaps to its caller', () => {
  const a = square();
  expect(run(MULTIPLY, a, square(), a)).toBe(Status.overlap);
  expect([...a.data]).toEqual([2, 1, 1, 3]);
  const oneRow = array([2, 2], null, { strides: [0, 1] });
  expect(run(MULTIPLY, square(), square(), oneRow)).toBe(Status.overlap);
});

test('refuses lengths that LAPACK cannot index', () => {
  const long = () => array([2 ** 31], [1], { strides: [0] });
  expect(run(MULTIPLY, long(), long(), array([]))).toBe(TOO_LARGE);
});

test('on any values and strides, a routine gives a status and stays inside its outputs', () => {
  const GUARD = 12345;
  const length = fc.nat(4);
  const element = fc.oneof(fc.integer({ min: -2, max: 2 }), fc.double());
  const signatures = (m, n, k) => ({
    multiply: [
      [],
      [
        [m, n],
        [n, k],
      ],
      [m, k],
    ],
    solve: [
      [],
      [
        [n, n],
        [n, k],
      ],
      [n, k],
    ],
    invert: [[], [[n, n]], [n, n]],
    solveTriangular: [
      [m % 2],
      [
        [n, n],
        [n, k],
      ],
      [n, k],
    ],
    cholesky: [[m % 2], [[n, n]], [n, n]],
    solvePositiveDefinite: [
      [],
      [
        [n, n],
        [n, k],
      ],
      [n, k],
    ],
    solveTall: [
      [],
      [
        [m, n],
        [m, k],
      ],
      [n, k],
    ],
    pseudoInvert: [[], [[m, n]], [n, m]],
  });
  const stride = fc.integer({ min: -2, max: 2 });
  const values = fc.array(element, { minLength: 25, maxLength: 25 });
  const property = fc.property(
    length,
    length,
    length,
    fc.tuple(stride, stride),
    values,
    (m, n, k, strides, data) => {
      for (const [name, [options, shapes, shape]] of Object.entries(signatures(m, n, k))) {
        const inputs = shapes.map((one) => array(one, data, { strides, byteOffset: 96 }));
        const out = array(shape, Array(18).fill(GUARD), { byteOffset: 8 });
        expect(run([ROUTINES[name], FLOAT64, ...options], ...inputs, out)).toBeLessThan(11);
        const outside = [out.data[0], ...out.data.subarray(1 + shape[0] * shape[1])];
        expect(outside.every((value) => value === GUARD)).toBe(true);
      }
    },
  );
  fc.assert(property, { numRuns: 500 });
});

test("a threaded factorization fits in a worker's stack", async () => {
  const n = 1200;
  const a = array(
    [n, n],
    new Float64Array(n * n).map((_, i) => (i % (n + 1) === 0 ? 2 : 0)),
  );
  const call = argumentsOf([ROUTINES.solve, FLOAT64], a, array([n], Array(n).fill(1)), array([n]));
  const worker = new Worker(
    `const { parentPort, workerData: { path, call } } = require('node:worker_threads');
     parentPort.postMessage([require(path).runRoutine(...call), call[3][0]]);`,
    { eval: true, workerData: { path: ADDON, call } },
  );
  const [[status, first]] = await once(worker, 'message');
  expect([status, first]).toEqual([OK, 0.5]);
});
