// The factorizations against SciPy's, element by element.
import { epsilonOf, INEXACT_DTYPES, minus, norm1, randomMatrix } from '../matrix/support/residuals';
import { python } from './support/python';

const SHAPES = [
  [3, 3],
  [8, 8],
  [9, 9],
  [40, 40],
  [30, 12],
  [12, 30],
  [600, 530],
];

const pick = (result, ...names) => names.map((name) => result[name]);
const isSquare = (a) => a.rows === a.columns;
const isSmall = (a) => a.rows < 100;

// Each row: which matrices it takes, our results, and SciPy's.
const ROWS = {
  lu: [isSmall, (a) => pick(a.lu(), 'p', 'l', 'u'), 'la.lu(a)'],
  qr: [() => true, (a) => pick(a.qr(), 'q', 'r'), "la.qr(a, mode='economic')"],
  fullQr: [isSmall, (a) => pick(a.qr({ full: true }), 'q', 'r'), 'la.qr(a)'],
  hessenberg: [isSquare, (a) => pick(a.hessenberg(), 'h', 'q'), 'la.hessenberg(a, calc_q=True)'],
  inverse: [isSquare, (a) => [a.inverse()], '[la.inv(a)]'],
};

const matrices = INEXACT_DTYPES.flatMap((dtype) =>
  SHAPES.filter(([m]) => m < 100 || dtype === 'float64').map(([m, n]) => randomMatrix(dtype, m, n)),
);

test.each(Object.entries(ROWS))('%s', (_, [takes, ours, theirs]) => {
  const cases = matrices.filter(takes);
  const expected = python(`import scipy.linalg as la\nresult = [list(${theirs}) for a in cases]`, {
    cases: cases.map((a) => a.mdarray),
  });
  cases.forEach((a, i) => {
    ours(a).forEach((factor, k) => {
      // Forward errors grow with the condition, which is of the order of n for these matrices.
      const bound = 30 * a.rows * epsilonOf(a.dtype) * norm1(expected[i][k]);
      expect(norm1(minus(factor, expected[i][k]))).toBeLessThanOrEqual(bound);
    });
  });
});

test('det and logDet', () => {
  const cases = matrices.filter(isSquare);
  const expected = python('result = [[np.linalg.det(a), *np.linalg.slogdet(a)] for a in cases]', {
    cases: cases.map((a) => a.mdarray),
  });
  const parts = (z) => (typeof z === 'object' ? [z.re, z.im] : [z, 0]);
  cases.forEach((a, i) => {
    [a.det(), ...pick(a.logDet(), 'sign', 'log')].map(parts).forEach(([re, im], k) => {
      const [x, y] = parts(expected[i][k]);
      const bound = 30 * a.rows * epsilonOf(a.dtype) * Math.hypot(x, y);
      expect(Math.hypot(re - x, im - y)).toBeLessThanOrEqual(bound);
    });
  });
});
