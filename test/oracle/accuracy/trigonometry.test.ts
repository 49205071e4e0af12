import { python } from '../support/python';
import { describeAccuracy } from './harness';
import { eitherSign, logUniform, near, uniform, type Format, type Sampler } from './samples';

// Above these, the kernels change their method of reduction.
const REDUCIBLE = { float32: 2 ** 17, float64: 2 ** 40 };

// m · 2^e is nearest to a multiple of π/2 where m is the denominator of a convergent of
// 2^e / (π/2). These arguments lose the most digits in the reduction.
const FIND_HARDEST = `
  from fractions import Fraction
  from mpmath import mp

  mp.prec = 1300
  limits = np.finfo(dtype)
  digits = limits.nmant + 1
  result = []
  for binade in range(1, limits.maxexp + 1):
      turns = mp.frac(mp.ldexp(2 / mp.pi, binade - digits))
      best = Fraction(int(mp.ldexp(turns, 200)), 2**200).limit_denominator(2**digits)
      result.append(float(mp.ldexp(best.denominator, binade - digits)))
`;

const HARDEST: Record<Format['dtype'], number[]> = {
  float32: python(FIND_HARDEST, { dtype: 'float32' }),
  float64: python(FIND_HARDEST, { dtype: 'float64' }),
};

const pick = <T>(items: T[], random: () => number) => items[Math.floor(random() * items.length)];

/** Several ranges that share one allowance of samples, with either sign. */
function mixOf(...samplers: Sampler[]): Sampler {
  return eitherSign((random, format) => pick(samplers, random)(random, format));
}

function multipleOf(step: number, limit: number): Sampler {
  const count = logUniform(1, limit / step);
  return (random, format) => Math.round(count(random, format)) * step;
}

function angles({ dtype, tiniest, epsilon, max }: Format): Sampler[] {
  const limit = REDUCIBLE[dtype];
  const hardest = HARDEST[dtype];
  const hardestReducible = hardest.filter((x) => x <= limit);
  return [
    mixOf(logUniform(tiniest, max), logUniform(epsilon, limit), uniform(0, 2 * Math.PI)),
    mixOf(
      multipleOf(Math.PI / 4, limit),
      near(...[1, 2, 3, 4, 5, 6].map((k) => (k * Math.PI) / 4), limit),
      (random) => pick(hardest, random),
      (random) => pick(hardestReducible, random),
    ),
  ];
}

function sines({ tiniest, epsilon }: Format): Sampler[] {
  const gap = logUniform(epsilon / 2, 0.5);
  const belowOne: Sampler = (random, format) => 1 - gap(random, format);
  return [mixOf(logUniform(tiniest, 1), uniform(0, 1), near(0.5), belowOne)];
}

const nanAt = (...points: number[]) => [...points, Infinity, -Infinity, NaN].map((x) => [x, NaN]);
const nanBeyondOne = ({ epsilon, max }: Format) => nanAt(1 + epsilon, -1 - epsilon, max);
const unchangedNearZero = ({ tiniest }: Format) => [0, -0, tiniest, -tiniest].map((x) => [x, x]);
const withNegatives = (rows: number[][]) =>
  rows.flatMap(([x, y]) => [
    [x, y],
    [-x, -y],
  ]);

describeAccuracy([
  ...['sin', 'tan'].map((name) => ({
    name,
    reference: name,
    ranges: angles,
    specials: (format: Format) => [...unchangedNearZero(format), ...nanAt()],
  })),
  {
    name: 'cos',
    reference: 'cos',
    ranges: angles,
    specials: ({ tiniest }) => [[0, 1], [-0, 1], [tiniest, 1], ...nanAt()],
  },
  {
    name: 'asin',
    reference: 'asin',
    ranges: sines,
    specials: (format) => [
      ...unchangedNearZero(format),
      ...withNegatives([[1, Math.PI / 2]]),
      ...nanBeyondOne(format),
    ],
  },
  {
    name: 'acos',
    reference: 'acos',
    ranges: sines,
    specials: (format) => [[1, 0], [0, Math.PI / 2], [-1, Math.PI], ...nanBeyondOne(format)],
  },
  {
    name: 'atan',
    reference: 'atan',
    ranges: ({ tiniest, max }) => [
      mixOf(logUniform(tiniest, max), logUniform(1e-3, 1e3), uniform(0, 3), near(0.5, 1, 2)),
    ],
    specials: (format) => [
      ...unchangedNearZero(format),
      ...withNegatives([
        [1, Math.PI / 4],
        [Infinity, Math.PI / 2],
      ]),
      [NaN, NaN],
    ],
  },
  {
    name: 'atan2',
    reference: 'atan2',
    ranges: ({ tiniest, minNormal, max }) =>
      [
        mixOf(
          logUniform(tiniest, max),
          logUniform(tiniest, 4 * minNormal),
          logUniform(max / 8, max),
        ),
        mixOf(logUniform(1e-2, 1e2), uniform(0, 3), near(1, 2)),
      ].map((size) => [size, size]),
    // The whole table of zeros and infinities is in test/array/trigonometry.test.ts.
    specials: ({ tiniest, max }) => [
      [-0, 0, -0],
      [0, -0, Math.PI],
      [tiniest, 1, tiniest],
      [-tiniest, max, -0],
      [max, tiniest, Math.PI / 2],
      [Infinity, -Infinity, (3 * Math.PI) / 4],
      [NaN, 1, NaN],
      [1, NaN, NaN],
    ],
  },
]);
