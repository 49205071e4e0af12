// A call that takes no options must not ignore them.
import { ArgumentError, MDMatrix } from 'mdarray';

const eye = (): any => MDMatrix.eye('rational', 3);
const b = [1, 2, 3];

const CASES: [names: string, before: unknown[]][] = [
  ['det logDet detExact trace cond corr norm1 norm2 normF normInfinity vectorNorm2', []],
  ['lu eig eigh hessenberg singularValues inverse inverseInPlace quaternion', []],
  ['copy transpose conjugateTranspose toArray', []],
  ['trapezoidalLowerInPlace generateNonSingularInPlace', []],
  ['add sub mult div pow fill row column triu tril triuInPlace trilInPlace', [1]],
  ['lstsq forwardSolve backwardSolve solveTranspose kron', [b]],
];

test.each(CASES)('%s', (names, before) => {
  for (const name of names.split(' ')) {
    const call = () => eye()[name](...before, { rcond: 1 });
    expect(call).toThrow(ArgumentError);
    expect(call).toThrow(`${name}: expected no options`);
    expect(eye()[name](...before, undefined)).toBeDefined();
  }
});

test.each<[string, unknown[]]>([
  ['luAsync', []],
  ['eigAsync', []],
  ['eighAsync', []],
  ['inverseAsync', []],
  ['lstsqAsync', [b]],
  ['multAsync', [b]],
])('%s rejects all but a signal', async (name, before) => {
  await expect(eye()[name](...before, { axis: 1 })).rejects.toThrow(`${name}: expected an option`);
  await expect(eye()[name](...before, {}, {})).rejects.toThrow(`${name}: expected no options`);
  await expect(eye()[name](...before, undefined)).resolves.toBeDefined();
});

test.each<[string, any, unknown]>([
  ['lu.solve', eye().lu().solve, b],
  ['qr.solve', eye().qr().solve, b],
  ['fromMDArray', MDMatrix.fromMDArray, eye().mdarray],
  ['diagonal', MDMatrix.diagonal, b],
  ['eye', MDMatrix.eye, 3],
])('%s refuses options, but not the index that map adds', (name, call, argument) => {
  expect(() => call(argument, { k: 1 })).toThrow(`${name}: expected no options`);
  expect([argument].map<any>(call)[0].rows).toBe(3);
});

test.each(['lu', 'qr'])('%s.solve does not ignore a flag', (name) => {
  for (const flag of [1, true, 'T']) {
    expect(() => eye()[name]().solve(b, flag)).toThrow(ArgumentError);
  }
});
