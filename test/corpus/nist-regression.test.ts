// NIST's linear regressions, whose coefficients are certified to 15 digits.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { MDMatrix } from 'mdarray';

const read = (file) => readFileSync(join(process.env.MDARRAY_CORPUS, file), 'utf8');
const sets = JSON.parse(read('expected.json')).files.filter(({ kind }) => kind === 'regression');

function problemOf({ file, dataLines: [first, last], intercept, degree }) {
  const lines = read(file)
    .split('\n')
    .slice(first - 1, last);
  const rows = lines.map((line) => line.trim().split(/\s+/).map(Number));
  const design = rows.map(([, ...x]) => {
    const terms = degree ? Array.from({ length: degree }, (_, i) => x[0] ** (i + 1)) : x;
    return intercept ? [1, ...terms] : terms;
  });
  return { a: MDMatrix.from(design, { dtype: 'float64' }), y: rows.map(([y]) => y) };
}

/** The correct digits of the worst coefficient. */
const digitsOf = (x, certified) =>
  Math.min(...certified.map((value, i) => -Math.log10(Math.abs(x.get(i) / Number(value) - 1))));

test('the corpus has the hardest set', () => {
  expect(sets.map(({ file }) => file)).toContain('nist/Filip.dat');
});

test.each(sets)("$file is within a digit of the better of NumPy's methods", (set) => {
  const { a, y } = problemOf(set);
  const { coefficients, residualSd } = set.certified;
  const least = Math.max(set.numpyDigits.lstsq, set.numpyDigits.qr) - 1;
  const { x, rank, residuals } = a.lstsq(y);
  expect(rank).toBe(coefficients.length);
  expect(digitsOf(x, coefficients)).toBeGreaterThanOrEqual(least);
  expect(digitsOf(a.solve(y), coefficients)).toBeGreaterThanOrEqual(least);

  // An exact fit certifies 0, so there the error is measured against the data.
  const scale = Number(residualSd) || Math.max(...y);
  const deviation = Math.sqrt(residuals.get(0) / (a.rows - rank));
  expect(Math.abs(deviation - Number(residualSd)) / scale).toBeLessThan(10 ** -least);
});
