// Small random arrays in dense and in list storage, and the comparison of results across storages.
import fc from 'fast-check';
import { Complex, MDArray, Rational, SparseArray } from 'mdarray';

export const NUMERIC_DTYPES = [
  ...['bool', 'int8', 'int16', 'int32', 'int64', 'uint8', 'uint16', 'uint32', 'uint64'],
  ...['float32', 'float64', 'complex64', 'complex128', 'rational'],
];

export interface Sample {
  dense: any;
  list: any;
}

function elementOf(dtype: string, n: number): unknown {
  if (dtype.startsWith('float')) return n / 2;
  if (dtype.startsWith('complex')) return new Complex(n, n % 2);
  const whole = Number.isFinite(n) ? n : 7;
  return dtype === 'rational' ? new Rational(whole, 3) : whole;
}

export const shapes = (least: number, most = least) =>
  fc.array(fc.constantFrom(3, 2, 4, 1, 3, 2, 0), { minLength: least, maxLength: most });

const ordinary = fc.integer({ min: -4, max: 4 });
const unusual = fc.oneof({ arbitrary: ordinary, weight: 5 }, fc.constantFrom(NaN, Infinity));

/** The same writes, in any order and with repeats, made to a dense and to a list array. */
export function samples(
  shape: number[],
  { dtypes = NUMERIC_DTYPES, isPlain = false } = {},
): fc.Arbitrary<Sample> {
  const numbers = isPlain ? ordinary : unusual;
  const fills = isPlain ? fc.constant(0) : fc.oneof(fc.constant(0), numbers);
  const index = fc.tuple(...shape.map((length) => fc.nat(Math.max(length - 1, 0))));
  const writes = fc.array(fc.tuple(index, numbers), { maxLength: shape.includes(0) ? 0 : 10 });
  return fc.tuple(fc.constantFrom(...dtypes), fills, writes).map(([dtype, fill, entries]) => {
    const [dense, list] = [MDArray, SparseArray].map((factory: any) => {
      const array = factory.initWith(dtype, shape, elementOf(dtype, fill));
      for (const [at, n] of entries) array.set(...at, elementOf(dtype, n));
      return array;
    });
    return { dense, list };
  });
}

function agree(a: any, b: any, tolerance: number): boolean {
  if (typeof a !== typeof b) return false;
  if (a instanceof Rational) return a.compare(b) === 0;
  if (a instanceof Complex) return agree(a.re, b.re, tolerance) && agree(a.im, b.im, tolerance);
  if (a === b || Object.is(a, b)) return true;
  return Number.isFinite(b) && Math.abs(a - b) <= tolerance * Math.max(Math.abs(b), 1);
}

function outcomeOf(compute: () => any): any {
  try {
    return compute();
  } catch (error: any) {
    if (!error.code?.startsWith('ERR_MDARRAY')) throw error;
    return { failure: error.code };
  }
}

/** Both give the same dtype, shape and elements (-0 being 0), or the same kind of error. */
export function expectSame(sparse: () => any, dense: () => any, tolerance = 0): void {
  const [actual, expected] = [outcomeOf(sparse), outcomeOf(dense)];
  if (actual?.failure || expected?.failure) return expect(actual).toEqual(expected);
  if (!(expected instanceof MDArray)) {
    if (!agree(actual, expected, tolerance)) expect(actual).toBe(expected);
    return;
  }
  const result = actual.toDense();
  expect([result.dtype, result.shape]).toEqual([expected.dtype, expected.shape]);
  const [values, wanted] = [result.toFlatArray(), expected.toFlatArray()];
  if (!wanted.every((value, i) => agree(values[i], value, tolerance))) {
    expect(values).toEqual(wanted);
  }
  if (actual.stype === 'dense') return;
  const fill = actual.stype === 'list' ? actual.defaultValue : result.toList().defaultValue;
  expect(actual.nnz).toBe(values.filter((value: unknown) => !agree(value, fill, 0)).length);
}

export function check<T>(arbitrary: fc.Arbitrary<T>, numRuns: number, holds: (value: T) => void) {
  fc.assert(fc.property(arbitrary, holds), { seed: 5, numRuns, endOnFailure: true });
}
