// Measures results against mpmath.
import { python } from '../support/python';
import type { Floats } from './samples';

export interface WorstError {
  ulps: number;
  /** The position of the arguments that gave it. */
  index: number;
}

const MEASURE = `
  import math
  import mpmath

  mpmath.mp.prec = 100
  function = eval(reference, vars(mpmath).copy())
  limits = np.finfo(dtype)
  overflow = mpmath.ldexp(1, limits.maxexp)

  def ulps(got, exact):
      if math.isnan(got):
          return math.inf
      # Infinity counts as the number after the largest, and so does every exact value beyond it.
      got, exact = (max(-overflow, min(mpmath.mpf(v), overflow)) for v in (got, exact))
      exponent = mpmath.frexp(exact)[1] - 1 if exact else limits.minexp
      unit = max(limits.minexp, min(exponent, limits.maxexp - 1)) - limits.nmant
      return float(mpmath.ldexp(abs(got - exact), -unit))

  rows = zip(*(np.frombuffer(column, dtype).tolist() for column in [results, *operands]))
  errors = np.array([ulps(got, function(*map(mpmath.mpf, row))) for got, *row in rows])
  result = {"ulps": errors.max(), "index": int(errors.argmax())}
`;

const bytesOf = (values: Floats) =>
  new Uint8Array(values.buffer, values.byteOffset, values.byteLength);

/** The worst error in `results`, in units in the last place of the exact value. */
export function worstError(
  reference: string,
  dtype: string,
  operands: Floats[],
  results: Floats,
): WorstError {
  return python(MEASURE, {
    reference,
    dtype,
    operands: operands.map(bytesOf),
    results: bytesOf(results),
  });
}
