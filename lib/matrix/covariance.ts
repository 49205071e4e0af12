// How the columns of a matrix vary together.
import { MDArray } from '../core/mdarray.js';
import { checkFlag, checkOptions } from '../core/arguments.js';
import { multiply } from '../linalg/products.js';
import { centred } from '../primitives/reduce/real-values.js';
import { lanesOf } from '../stats/lanes.js';
import { type MatrixDType, matrixOf, type MDMatrix } from './mdmatrix.js';
import { asInexact } from './operands.js';
import type { Inexact } from './signatures.js';
import { asColumns, checkLive, diagonalOf, transposed } from '../linalg/views.js';

/** What `cov` divides by. */
export interface CovarianceOptions {
  /** Whether to divide by n − 1, as is the default, and not by n. */
  sample?: boolean;
}

type ByColumns<D extends MatrixDType, N extends number> = MDMatrix<
  Inexact<D>,
  N extends 3 ? 3 : number
>;

const DOWN_COLUMNS = { axis: -2, keepDims: true } as const;

function observations(operation: string, { mdarray }: MDMatrix): MDArray {
  checkLive(operation, mdarray);
  const a = asColumns(mdarray);
  if (!a.type.isBigInt) return asInexact(operation, a);
  return asInexact(operation, centred(operation, a, lanesOf(operation, a, DOWN_COLUMNS)));
}

/** A copy with the mean of each column taken off. */
function deviations(a: MDArray): MDArray {
  if (a.size === 0) return a.copy();
  // Measuring from the first row keeps a large offset out of the mean, and a constant column at 0.
  const shifted: MDArray = a.sub(a.view('..., :1, :'));
  return shifted.subInPlace(shifted.mean(DOWN_COLUMNS));
}

/** A copy of `a`, times 2 to the whole `exponents`. */
function timesPowersOfTwo(a: MDArray, exponents: MDArray): MDArray {
  const powers = exponents.cast('int32');
  if (a.type.kind !== 'complex') return a.ldexp(powers);
  const result = MDArray.zeros(a.dtype, a.shape);
  const parts = MDArray.stack([a.real().ldexp(powers), a.imag().ldexp(powers)], -1);
  (result.data as Float64Array).set(parts.toTypedArray());
  return result;
}

/** Each column in units of a power of two near its largest element, and the exponents of those. */
function inOwnUnits(a: MDArray): [scaled: MDArray, exponents: MDArray] {
  // The modulus of a complex number may overflow where its parts do not.
  const sizes = a.type.kind === 'complex' ? a.real().abs().maximum(a.imag().abs()) : a.abs();
  const logarithms = sizes.max(DOWN_COLUMNS).log2();
  const exponents = MDArray.where(logarithms.isFinite(), logarithms.floor(), 0);
  return [timesPowersOfTwo(a, exponents.neg()), exponents];
}

/** Deviations near 1 at most, whose squares are safe. A correlation does not depend on the scale. */
function scaledDeviations(a: MDArray): MDArray {
  const x = deviations(a);
  if (x.size === 0) return x;
  const largest = x.abs().max(DOWN_COLUMNS);
  // Below this, the mean may have been rounded among the subnormal numbers.
  const least = largest.dtype === 'float32' ? 2 ** -100 : 2 ** -960;
  const isSound = largest.isFinite().and(largest.ge(least).or(largest.isZero()));
  return isSound.all() ? x.divInPlace(largest) : deviations(inOwnUnits(a)[0]);
}

function crossProducts(operation: string, x: MDArray): MDArray {
  return multiply(operation, transposed(x), x.type.kind === 'complex' ? x.conj() : x);
}

export const covariance = {
  /**
   * The covariances of the columns, in new storage: each row is an observation, and a vector is
   * one column. With too few rows they are NaN.
   * @example
   * MDMatrix.from([[1, 2], [3, 8]]).cov(); // => [[2, 6], [6, 18]]
   * @throws ArgumentError for an unknown option; MemoryError.
   */
  cov<D extends MatrixDType, N extends number>(
    this: MDMatrix<D, N>,
    options?: CovarianceOptions,
  ): ByColumns<D, N> {
    const { sample } = checkOptions('cov', options, ['sample']);
    const divisor = Math.max(this.rows - Number(checkFlag('cov', 'sample', sample, true)), 0);
    const a = observations('cov', this);
    const plain = crossProducts('cov', deviations(a)).divInPlace(divisor);
    const isFinite = plain.isFinite();
    if (a.size === 0 || isFinite.all()) return matrixOf(plain);
    const [scaled, exponents] = inOwnUnits(a);
    const means = crossProducts('cov', deviations(scaled)).divInPlace(divisor);
    const mended = timesPowersOfTwo(means, exponents.add(transposed(exponents)));
    return matrixOf(MDArray.where(isFinite, plain, mended));
  },

  /**
   * Pearson's correlations of the columns, in new storage. Those of a constant column are NaN.
   * @throws MemoryError.
   */
  corr<D extends MatrixDType, N extends number>(this: MDMatrix<D, N>): ByColumns<D, N> {
    const sums = crossProducts('corr', scaledDeviations(observations('corr', this)));
    const squares = diagonalOf(sums).abs();
    sums.divInPlace(squares.expandDims(-1).mul(squares.expandDims(-2)).sqrt());
    return matrixOf(sums.type.kind === 'complex' ? sums : sums.clipInPlace(-1, 1));
  },
};
