// Our own kernels against OpenBLAS, on both sides of each threshold.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inNewProcess, ROOT } from '../support/program';

const TABLE = readFileSync(join(ROOT, 'native/linalg/shortcuts/thresholds.h'), 'utf8');
const THRESHOLDS = [...TABLE.matchAll(/ k(\w+) = ([\d']+);/g)].map(
  ([, name, digits]) => [name, Number(digits.replaceAll("'", ''))] as const,
);

type Case = [routine: string, dtype: string, ...sides: number[]];

const product = (m: number, k: number, n: number, dtype = 'float64'): Case => [
  'mult',
  dtype,
  m,
  k,
  n,
];
const each = (routines: string, dtype: string, side: number): Case[] =>
  routines.split(' ').map((routine) => [routine, dtype, side]);
/** Products with a result of m × n, and with about `count` multiply-adds: fewer, and more. */
const around = (count: number, m: number, n: number, dtype?: string): Case[] =>
  [Math.ceil(count / m / n) - 1, Math.floor(count / m / n) + 1].map((k) => product(m, k, n, dtype));
const atAndAbove = (cases: (length: number) => Case[]) => (limit: number) => [
  ...cases(limit),
  ...cases(limit + 1),
];

const CASES_BY_THRESHOLD: Record<string, (limit: number) => Case[]> = {
  LargestSmall: atAndAbove((n) =>
    ['float64', 'complex64'].flatMap((dtype) => each('solve inverse det lu qr chol', dtype, n)),
  ),
  MostSmallFactor: atAndAbove((size) => [product(5, 4, Math.ceil(size / 4))]),
  MostSmallDepth: atAndAbove((k) => [product(3, k, 3)]),
  MostSmallColumnDepth: atAndAbove((k) => [product(7, k, 1)]),
  MostSmallProducts: (count) => around(count, 64, 16),
  MostSmallComplexProducts: (count) => around(count, 16, 16, 'complex128'),
  LargestJacobi: atAndAbove((n) => each('svd eigh', 'float64', n)),
  LargestCondensedSvd: atAndAbove((n) => each('svd', 'float64', n)),
  LargestCondensedEigh: atAndAbove((n) => each('eigh', 'float64', n)),
  LargestCondensedFloat: atAndAbove((n) => each('svd eigh', 'float32', n)),
  LargestIteratedSvd: atAndAbove((n) => each('svd', 'float64', n)),
  LargestIteratedEigh: atAndAbove((n) => each('eigh', 'float64', n)),
  LeastDirectRows: (m) => [product(m - 1, 20, 100), product(m, 20, 100)],
  LeastDirectElements: (size) => [product(32, 40, size / 32 - 1), product(32, 40, size / 32)],
  LeastBandedProducts: (count) => around(count, 64, 64),
  LargestBanded: atAndAbove((m) => [product(m, 64, 64)]),
  MostUnpackedDepth: atAndAbove((k) => [product(32, k, 64)]),
  MostUnpackedProducts: (count) => around(count, 40, 400),
  LeastSharedProducts: (count) => around(count, 20, 60),
  MostUpdatedProducts: (count) => around(count, 200, 200),
  MostAssignedColumns: atAndAbove((n) => [product(8, 8, n)]),
  MostAssignedElements: atAndAbove((size) => [product(Math.ceil(size / 500), 2, 500)]),
};

/** For each case, a few sums over its results, which tell of every element. */
function compute({ MDArray, MDMatrix, Complex }: any): number[][] {
  const noise = (rows: number, columns: number, dtype: string): any => {
    const draw = (seed: number) =>
      MDArray.from(
        Float64Array.from({ length: rows * columns }, (_, i) => Math.sin(seed * i * i + 1)),
      );
    const values = dtype.startsWith('complex')
      ? draw(2).mul(new Complex(0, 1)).add(draw(1))
      : draw(1);
    return MDMatrix.fromMDArray(values.reshape([rows, columns]).cast(dtype));
  };
  const digest = (result: any): number[] => {
    const array = (result.mdarray ?? (result.ndim ? result : MDArray.from([result]))).cast(
      'complex128',
    );
    const [{ data }, sums] = [array.copy(), [0, 0, 0]];
    for (let i = 0; i < data.length; i++) {
      sums[0] += Math.abs(data[i]);
      sums[1] += data[i] * ((i % 7) - 3);
      sums[2] += data[i] * ((i % 11) - 5);
    }
    return sums;
  };
  // The signs of vectors are arbitrary, so they are judged by the matrix that they give back.
  const rebuilt = (left: any, values: any, right: any) =>
    MDMatrix.fromMDArray(left.mdarray.mul(values)).mult(right);

  return JSON.parse(process.env.CASES!).map(([routine, dtype, m, k, n]: Case) => {
    if (routine === 'mult') return digest(noise(m, k, dtype).mult(noise(k, n, dtype)));
    const b = noise(m, m, dtype);
    const a = b
      .add(b.conjugateTranspose())
      .mult(0.25 / Math.sqrt(m))
      .add(MDMatrix.eye(dtype, m));
    const results = {
      solve: () => a.solve(b),
      lu: () => a.lu().u,
      qr: () => a.qr().r,
      svd: ({ u, s, vt } = b.svd()) => rebuilt(u, s, vt),
      eigh: ({ values, vectors } = a.eigh()) => rebuilt(vectors, values, vectors.transpose()),
    }[routine];
    return digest(results ? results() : a[routine]());
  });
}

const CASES = THRESHOLDS.flatMap(([name, limit]) => CASES_BY_THRESHOLD[name]?.(limit) ?? []);
let on: number[][];
let off: number[][];

beforeAll(() => {
  [on, off] = ['1', '0'].map((MDARRAY_SHORTCUTS) =>
    inNewProcess(compute, { env: { MDARRAY_SHORTCUTS, CASES: JSON.stringify(CASES) } }),
  );
});

test('every threshold has its cases', () => {
  expect(THRESHOLDS.map(([name]) => name)).toEqual(Object.keys(CASES_BY_THRESHOLD));
});

test('the results agree to within rounding', () => {
  const faults = CASES.filter(([, dtype], i) => {
    const epsilon = dtype === 'float32' || dtype === 'complex64' ? 2 ** -23 : 2 ** -52;
    const bound = 100 * epsilon * off[i][0];
    return !on[i].every((sum, j) => Math.abs(sum - off[i][j]) <= bound);
  });
  expect(faults).toEqual([]);
});

// Another order of the arithmetic shows in the last bits.
test.each<[string, Case]>([
  ['small', ['qr', 'complex64', 8]],
  ['small, for products', product(7, 48, 1)],
  ['jacobi', ['eigh', 'float64', 8]],
  ['condensed', ['svd', 'float64', 112]],
  ['recursive', ['inverse', 'float64', 9]],
])('the switch takes another path than %s', (_, wanted) => {
  const i = CASES.findIndex((item) => item.join() === wanted.join());
  expect(on[i]).not.toEqual(off[i]);
});
