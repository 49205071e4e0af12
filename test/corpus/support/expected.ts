// The corpus's expected.json, which describes each array by its shape, sums and first values.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { MDArray } from 'mdarray';

const inCorpus = (file: string) => join(process.env.MDARRAY_CORPUS!, file);

const CORPUS: any[] = JSON.parse(readFileSync(inCorpus('expected.json'), 'utf8')).files.map(
  (entry) => ({ ...entry, path: inCorpus(entry.file) }),
);

export const filesOf = (format: string) => CORPUS.filter((entry) => entry.format === format);

/** Neumaier's compensated sum. */
function total(terms: number[]): number {
  let [sum, lost] = [0, 0];
  for (const term of terms) {
    const next = sum + term;
    lost += Math.abs(sum) >= Math.abs(term) ? sum - next + term : term - next + sum;
    sum = next;
  }
  return sum + lost;
}

function expectSums(
  values: number[],
  sumAbs: number,
  sum: number,
  weighted: number,
  below1e30?: number,
) {
  const finite = values.map((value) => (Number.isFinite(value) ? value : 0));
  const weigh = (terms: number[]) => total(terms.map((value, i) => value * ((i % 97) + 1)));
  expect(Math.abs(total(finite) - sum)).toBeLessThanOrEqual(1e-12 * sumAbs);
  expect(Math.abs(weigh(finite) - weighted)).toBeLessThanOrEqual(97e-12 * sumAbs);
  if (below1e30 === undefined) return;
  const small = finite.map((value) => (Math.abs(value) < 1e30 ? value : 0));
  expect(Math.abs(weigh(small) - below1e30)).toBeLessThanOrEqual(
    97e-12 * total(small.map(Math.abs)),
  );
}

function asWritten(value: number | bigint | boolean) {
  const number = Number(value) + 0;
  if (typeof value === 'bigint' && Math.abs(number) > 2 ** 53) return String(value);
  return Number.isFinite(number) ? number : null;
}

/** Checks a dense array against its entry in `arrays`. */
export function expectArray(array: MDArray, expected: any): void {
  const { name, dtype, shape, sumAbs } = expected;
  expect({ name, dtype: array.dtype, shape: array.shape }).toEqual({ name, dtype, shape });
  const elements: any[] = array.toFlatArray();
  const reals = elements.map((element) => element.re ?? element);
  const unsigned = (values: any[]) => values.map((value) => (value === 0 ? 0 : value));
  expect(reals.slice(0, 3).map(asWritten)).toEqual(unsigned(expected.first));
  expectSums(
    reals.map(Number),
    sumAbs,
    expected.sum,
    expected.weighted,
    expected.weightedBelow1e30,
  );
  expect(array.size - array.isFinite().countNonzero()).toBe(expected.nan);
  if (expected.nnz !== undefined) expect(array.countNonzero()).toBe(expected.nnz);
  if (expected.sumImag === undefined) return;
  const imaginaries = elements.map((element) => element.im);
  expect(imaginaries.slice(0, 3).map(asWritten)).toEqual(unsigned(expected.firstImag));
  expectSums(imaginaries, sumAbs, expected.sumImag, expected.weightedImag);
}
