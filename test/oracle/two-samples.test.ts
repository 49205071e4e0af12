import { levene, tTest } from 'mdarray/frame';
import { twoSidedTail } from '../../lib/frame/inference/student';
import { python } from './support/python';

const relativeError = (actual: number, expected: number) => Math.abs(actual / expected - 1);

test("Student's tails agree with SciPy and mpmath, down to 1e-300", () => {
  const rows = python<number[][]>(`
    import mpmath as mp, scipy.stats
    mp.mp.dps = 25

    def exact(t, df):
        t, df = mp.mpf(t), mp.mpf(df)
        if df <= 1000:
            return mp.betainc(df / 2, 0.5, 0, df / (df + t * t), regularized=True)
        # The series behind betainc is too slow here, so integrate the density.
        log_density = lambda u: -(df + 1) / 2 * mp.log1p(u * u / df)
        top = log_density(t)
        cuts = [cut / (1 + t) for cut in (0, 4, 16, 64)]
        area = mp.quad(lambda u: mp.exp(log_density(t + u) - top), cuts, method='gauss-legendre', maxdegree=4)
        return 2 * area * mp.exp(top) / (mp.sqrt(df) * mp.beta(df / 2, 0.5))

    result = []
    for df in [1, 1.01, 2, 3.7, 12, 49.5, 50, 1000, 1e5 + 0.5, 1e7, 4e9, 1e13]:
        for t in [0, 1e-4, 0.5, 0.999, 1.001, 1.6, 1.73, 1.74, 3, 10, 36, 1e3, 1e20, 1e140]:
            peer = 2 * scipy.stats.t.sf(t, df)
            if peer > 1e-300:
                result.append([t, df, float(peer), float(exact(t, df))])
  `);
  expect(rows.length).toBeGreaterThan(130);
  const wrong = rows.filter(([t, df, scipy, mpmath]) => {
    const p = twoSidedTail(t, df);
    return !(relativeError(p, scipy) < 1e-10 && relativeError(p, mpmath) < 1e-12);
  });
  expect(wrong).toEqual([]);
});

test('tTest and levene agree with SciPy on samples with missing values', () => {
  const cases = python<{ a: number[]; b: number[]; expected: number[] }[]>(`
    from scipy import stats
    rng = np.random.default_rng(8)
    result = []
    for n, m, shift, scale in [
        (2, 3, 1, 1), (3, 2, 1e4, 1e-3), (10, 40, 0.1, 3), (30, 30, 500, 2),
        (500, 300, 3, 4), (20000, 30000, 0.3, 1.25),
    ]:
        a, b = rng.normal(size=n), rng.normal(shift, scale, size=m)
        pooled, welch = stats.ttest_ind(a, b), stats.ttest_ind(a, b, equal_var=False)
        expected = [*pooled, pooled.df, *welch, welch.df, *stats.levene(a, b, center='mean')]
        result.append(dict(a=[None, *a.tolist()], b=np.append(b, np.nan), expected=[*map(float, expected)]))
  `);
  for (const { a, b, expected } of cases) {
    const { pooled, welch } = tTest(a, b);
    const { f, p } = levene(a, b);
    const actual = [pooled.t, pooled.p, pooled.df, welch.t, welch.p, welch.df, f, p];
    actual.forEach((value, i) => expect(relativeError(value, expected[i])).toBeLessThan(1e-10));
  }
});
