import { EXPONENTIAL_SPECIALS } from '../../support/exponential-specials';
import { type MathFunction, describeAccuracy } from './harness';
import { type Format, type Sampler, eitherSign, logUniform, near, uniform } from './samples';

// Where the multiple of ln 2 that is taken out changes, and where 2^-k stops counting beside 1.
const SEAMS = [0.5, 1.5, 12.5, 24.5, 26.5, 53.5].map((k) => k * Math.LN2);

const logarithmRanges = ({ tiniest, max }: Format) => [
  logUniform(tiniest, max),
  uniform(0.25, 4),
  near(0.75, 1, 1.5),
];

const hyperbolicRanges = ({ tiniest, max }: Format) =>
  [logUniform(tiniest, 1e3), logUniform(1e-3, 40), near(...SEAMS, Math.log(max) + Math.LN2)].map(
    eitherSign,
  );

/** A base, and an exponent that puts the result anywhere from underflow to overflow. */
function powersOf(drawBase: Sampler): Sampler[] {
  let base = 1;
  return [
    (random, format) => (base = format.Elements.of(drawBase(random, format))[0]),
    (random, format) => {
      const logOfPower = uniform(Math.log(format.tiniest) - 1, Math.log(format.max) + 1);
      return logOfPower(random, format) / (Math.log(base) || 1);
    },
  ];
}

const wholeExponent: Sampler = (random) => Math.round(60 * random() - 30);

const RANGES: Record<keyof typeof EXPONENTIAL_SPECIALS, MathFunction['ranges']> = {
  expm1: ({ tiniest, max }) =>
    [logUniform(tiniest, 1e3), logUniform(1e-3, 50), near(...SEAMS, Math.log(max))].map(eitherSign),
  log1p: ({ tiniest, max, epsilon }) => [
    logUniform(tiniest, max),
    eitherSign(logUniform(epsilon / 8, 0.99)),
    (random, format) => logUniform(epsilon, 1)(random, format) - 1,
    near(-0.25, 0.5, 2, 2 / epsilon),
  ],
  log2: logarithmRanges,
  log10: logarithmRanges,
  pow: ({ tiniest, max }) => [
    powersOf(logUniform(tiniest, max)),
    powersOf(uniform(0.7, 1.5)),
    // Where the logarithm is smallest beside the terms that make it up.
    powersOf(near(0.975, 0.9875, 1, 1.0125, 1.025)),
    [uniform(-20, 20), wholeExponent],
  ],
  sinh: hyperbolicRanges,
  cosh: hyperbolicRanges,
  tanh: ({ tiniest }) =>
    [logUniform(tiniest, 30), logUniform(1e-3, 20), uniform(0, 1.5)].map(eitherSign),
  erf: ({ tiniest }) => [logUniform(tiniest, 10), uniform(0, 6), near(0.875)].map(eitherSign),
};

describeAccuracy(
  (Object.keys(RANGES) as (keyof typeof RANGES)[]).map((name) => ({
    name,
    reference: { pow: 'power', log2: 'lambda x: log(x, 2)' }[name as string] ?? name,
    ranges: RANGES[name],
    specials: EXPONENTIAL_SPECIALS[name],
  })),
);
