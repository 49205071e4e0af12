// NIST's univariate sets, whose mean, deviation and autocorrelation are certified to 15 digits.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { MDArray } from 'mdarray';

const read = (file) => readFileSync(join(process.env.MDARRAY_CORPUS, file), 'utf8');
const sets = JSON.parse(read('expected.json')).files.filter(({ kind }) => kind === 'univariate');

test('the corpus has the hardest set', () => {
  expect(sets.map(({ file }) => file)).toContain('nist/NumAcc3.dat');
});

test.each(sets)("$file is within half a digit of NumPy's accuracy", (set) => {
  const [first, last] = set.dataLines;
  const y = MDArray.from(
    read(set.file)
      .split('\n')
      .slice(first - 1, last)
      .map(Number),
  );
  const ours = { mean: y.mean(), sd: Math.sqrt(y.sampleVariance()), lag1Autocorrelation: y.lag1() };
  for (const [name, value] of Object.entries(ours)) {
    const digits = -Math.log10(Math.abs(value / Number(set.certified[name]) - 1));
    expect(digits).toBeGreaterThanOrEqual(set.numpyDigits[name] - 0.5);
  }
});
