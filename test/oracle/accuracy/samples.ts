// Sources of arguments for the accuracy tests. Each gives the same numbers on every run.

export type Floats = Float32Array | Float64Array;

export interface Format {
  dtype: 'float32' | 'float64';
  Elements: Float32ArrayConstructor | Float64ArrayConstructor;
  epsilon: number;
  /** The smallest subnormal number. */
  tiniest: number;
  minNormal: number;
  max: number;
}

export const FORMATS: Format[] = [
  {
    dtype: 'float32',
    Elements: Float32Array,
    epsilon: 2 ** -23,
    tiniest: 2 ** -149,
    minNormal: 2 ** -126,
    max: (2 - 2 ** -23) * 2 ** 127,
  },
  {
    dtype: 'float64',
    Elements: Float64Array,
    epsilon: Number.EPSILON,
    tiniest: Number.MIN_VALUE,
    minNormal: 2 ** -1022,
    max: Number.MAX_VALUE,
  },
];

/** Draws one number, given a source of uniform numbers in [0, 1). */
export type Sampler = (random: () => number, format: Format) => number;

export function uniform(low: number, high: number): Sampler {
  return (random) => low + (high - low) * random();
}

/** Positive numbers, as many from each binade. */
export function logUniform(low: number, high: number): Sampler {
  const exponent = uniform(Math.log2(low), Math.log2(high));
  return (random, format) => Math.min(2 ** exponent(random, format), high);
}

export function eitherSign(sampler: Sampler): Sampler {
  return (random, format) => (random() < 0.5 ? -1 : 1) * sampler(random, format);
}

/** Numbers on both sides of non-zero points, at distances from under one ULP to a sixteenth. */
export function near(...points: number[]): Sampler {
  return (random, format) => {
    const point = points[Math.floor(random() * points.length)];
    return point + point * eitherSign(logUniform(format.epsilon / 4, 1 / 16))(random, format);
  };
}
