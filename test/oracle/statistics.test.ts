// The statistics that need no sorting, against NumPy and SciPy.
import { MDArray } from '../../lib';
import { repeatAtEachSimdLevel } from '../support/simd-levels';
import { python } from './support/python';

// Within Jest, each mention of a global is a slow lookup.
const { Math, Number } = globalThis;

// Python has the lanes as the rows of x, and their partners or weights as those of y.
const REFERENCE = `
  import warnings
  from scipy import special, stats
  warnings.simplefilter('ignore')
  mean = lambda x: x.mean(1, keepdims=True)
  lagged = lambda d, k: (d[:, k:] * d[:, :d.shape[1] - k]).sum(1)
  n = lambda x: x.shape[1]
  c4 = lambda n: 1 / (1 + 1 / (4 * (n - 1))) if n > 30 else np.sqrt(2 / (n - 1)) * special.poch((n - 1) / 2, 0.5)
  products = lambda x, y: ((x - mean(x)) * (y - mean(y))).sum(1)
  rms = lambda x, w=None: np.sqrt(np.average(x * x, 1, w))

  OWN_DTYPE = dict(sum=np.sum, product=np.prod, min=np.min, max=np.max, argmin=np.argmin, argmax=np.argmax,
      any=np.any, all=np.all, countNonzero=np.count_nonzero, mean=np.mean, variance=np.var,
      standardDeviation=np.std)
  OF_DOUBLES = dict(
      sampleVariance=lambda x, y: x.var(1, ddof=1),
      sampleStandardDeviation=lambda x, y: x.std(1, ddof=1) / c4(n(x)),
      standardError=lambda x, y: x.std(1) / np.sqrt(n(x)),
      meanDeviation=lambda x, y: abs(x - mean(x)).mean(1),
      moment4=lambda x, y: ((x - mean(x)) ** 4).mean(1),
      sampleSkew=lambda x, y: stats.skew(x, 1, bias=False),
      kurtosis=lambda x, y: stats.kurtosis(x, 1),
      rms=lambda x, y: rms(x),
      geometricMean=lambda x, y: np.exp(np.log(x).mean(1)),
      harmonicMean=lambda x, y: 1 / (1 / x).mean(1),
      moment=lambda x, y: ((x - 0.25) ** 5).mean(1),
      lag1=lambda x, y: lagged(x - mean(x), 1) / products(x, x),
      autoCorrelation=lambda x, y: lagged(x - mean(x), 3) / (n(x) - 3) / x.var(1),
      durbinWatson=lambda x, y: (np.diff(x) ** 2).sum(1) / (x * x).sum(1),
      sampleCovariance=lambda x, y: products(x, y) / (n(x) - 1),
      correlation=lambda x, y: products(x, y) / np.sqrt(products(x, x) * products(y, y)),
      weightedMean=lambda x, y: np.average(x, 1, y),
      weightedRms=rms,
      sampleWeightedVariance=lambda x, y:
          (y * (x - np.average(x, 1, y, keepdims=True)) ** 2).sum(1) / (y.sum(1) - 1),
  )

  def expected(a, b, axis, skip):
      wide = a.astype({'f': 'd', 'c': 'D'}.get(a.dtype.kind, a.dtype))
      rows = lambda v: v.reshape(1, -1) if axis is None else np.moveaxis(v, axis, -1).reshape(-1, v.shape[axis])
      groups = [(rows(wide), rows(b))]
      if skip:
          groups = [(x[x == x][None], y[x == x][None]) for x, y in zip(*groups[0])]
      each = lambda f: np.concatenate([f(x, y) for x, y in groups])
      values = {name: each(lambda x, y: f(x, axis=1)) for name, f in OWN_DTYPE.items()}
      if skip:
          for name in 'argmin', 'argmax':
              values[name] = getattr(np, 'nan' + name)(rows(wide), 1)
      dtypes = {name: f(a.reshape(1, -1), axis=1).dtype.name for name, f in OWN_DTYPE.items()}
      dtypes.update(argmin='int32', argmax='int32', countNonzero='int32')
      for name in 'cumsum', 'cumprod':
          values[name] = getattr(np, 'nan' * skip + name)(wide, axis)
          dtypes[name] = getattr(np, name)(a).dtype.name
      if a.dtype.kind != 'c' and n(rows(a)) > 3:
          values.update({name: each(lambda x, y: f(x.astype('d'), y)) for name, f in OF_DOUBLES.items()})
      return dict(values=values, dtypes=dtypes)

  rng = np.random.default_rng(1)
  def draw(dtype, shape, gaps):
      kind = np.dtype(dtype).kind
      if kind in 'biu':
          return rng.integers(-100 * (kind == 'i'), 2 if kind == 'b' else 100, shape).astype(dtype)
      # Near 1 in size, so that long products stay in range.
      a = np.exp(rng.normal(0, 0.05, shape) + (1j * rng.normal(size=shape) if kind == 'c' else 0))
      return np.where(rng.random(shape) < gaps, np.nan, a).astype(dtype)

  result = []
  for dtype, shape, gaps, skip in cases:
      a, b = draw(dtype, shape, gaps), 1 + rng.random(shape)
      axes = [None, *range(a.ndim)] if a.ndim > 1 else [None]
      result.append(dict(a=a, b=b, byAxis=[[axis, expected(a, b, axis, skip)] for axis in axes]))
`;

type Case = [dtype: string, shape: number[], gaps: number, skipNaN: boolean];

const DTYPES = `bool int8 int16 int32 int64 uint8 uint16 uint32 uint64 float32 float64 complex64
  complex128`.split(/\s+/);
const LENGTHS = [1, 2, 7, 8, 9, 31, 33, 63, 65, 1023, 1025, 2049, 16_385, 40_001];
const CASES: Case[] = [
  ...DTYPES.map((dtype): Case => [dtype, [37, 67], 0, false]),
  ...LENGTHS.map((n): Case => ['float64', [n], 0, false]),
  ['bool', [40_001], 0, false],
  ['float64', [5, 6, 19], 0, false],
  ['float64', [17, 700], 0, false],
  ['float64', [2100, 9], 0, false],
  ...['float32', 'float64', 'complex128'].flatMap((dtype): Case[] => [
    [dtype, [26, 19], 0.02, false],
    [dtype, [26, 19], 0.2, true],
  ]),
];

/** The same elements, lying in memory in other ways. */
function layoutsOf(a: MDArray): Record<string, MDArray> {
  const every = (range: string) => a.shape.map(() => range).join();
  const spaced = MDArray.zeros(
    a.dtype,
    a.shape.map((length) => 2 * length),
  );
  return {
    contiguous: a,
    transposed: a.transpose().copy().transpose(),
    reversed: a.view(every('::-1')).copy().view(every('::-1')),
    strided: spaced.view(every('::2')).fill(a),
  };
}

function argumentsOf(name: string, b: MDArray): unknown[] {
  if (name === 'moment') return [5, 0.25];
  if (name === 'autoCorrelation') return [3];
  return /Covariance|^correlation|eighted/.test(name) ? [b] : [];
}

/** Integers must be equal, and the rest close relative to their size, or to 1 if they are small. */
function findMismatch(actual: MDArray, expected: MDArray, tolerance: number): string | undefined {
  const isExact = /int|bool/.test(actual.dtype);
  const [ours, theirs] = [actual, expected].map((array) => array.toTypedArray());
  if (ours.length !== theirs.length) return `${ours.length} values for ${theirs.length}`;
  for (let i = 0; i < ours.length; i++) {
    // NumPy counts in int64.
    const [x, y] = [ours[i], actual.dtype === 'int32' ? Number(theirs[i]) : theirs[i]];
    if (x === y || (x !== x && y !== y)) continue;
    const error = Math.abs(Number(x) - Number(y)) / Math.max(1, Math.abs(Number(y)));
    if (isExact || !(error <= tolerance)) return `${x} for ${y} at ${i}`;
  }
  return undefined;
}

let references: any[];
beforeAll(() => {
  references = python(REFERENCE, { cases: CASES });
}, 300_000);

test.each(CASES.map((row, i) => [...row, i] as const))(
  '%s of shape %j, with a share of %d NaN, skipped: %s',
  (_dtype, _shape, _gaps, skipNaN, i) => {
    const { a, b, byAxis } = references[i];
    const faults: string[] = [];
    for (const [layout, array] of Object.entries<any>(layoutsOf(a))) {
      for (const [given, { values, dtypes }] of byAxis) {
        for (const [name, expected] of Object.entries<MDArray>(values)) {
          const axis = given ?? undefined;
          const options = name.startsWith('cum')
            ? { axis, skipNaN }
            : { axis, skipNaN, keepDims: true };
          const actual = array[name](...argumentsOf(name, b), options);
          const isSingle = actual.dtype === 'float32' || actual.dtype === 'complex64';
          const fault =
            actual.dtype === (dtypes[name] ?? actual.dtype)
              ? findMismatch(actual, expected, isSingle ? 2 ** -23 : 1e-11)
              : `dtype ${actual.dtype}`;
          if (fault) faults.push(`${name}, ${layout}, axis ${axis}: ${fault}`);
        }
      }
    }
    expect(faults).toEqual([]);
  },
);

repeatAtEachSimdLevel();
