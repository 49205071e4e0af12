// The tails of Student's t distribution, to nearly full relative precision however small they are.

// From here on, the series in `logGammaRatio` is exact to rounding.
const SERIES_FROM = 25;
// The fraction is used only where it converges, in some 100 terms at worst.
const MAX_TERMS = 1000;

/** ln(Γ(a + ½) / Γ(a)). The difference of two log-gammas would cancel for large `a`. */
function logGammaRatio(a: number): number {
  if (a < SERIES_FROM) return logGammaRatio(a + 1) - Math.log1p(0.5 / a);
  const s = 1 / (a * a);
  const series = -1 / 8 + s * (1 / 192 + s * (-1 / 640 + (s * 17) / 14336));
  return Math.log(a) / 2 + series / a;
}

/**
 * The continued fraction F in Iₓ(a, b) = xᵃ yᵇ / (B(a, b) F), where y = 1 − x, by Lentz's method.
 * This is DiDonato and Morris's form, which takes y as given and so stays accurate for x near 1.
 */
function betaFraction(a: number, b: number, x: number, y: number): number {
  const offset = a * y - b * x + 1;
  let fraction = (a * offset) / (a + 1);
  let upper = fraction;
  let lower = 0;
  for (let m = 1; m <= MAX_TERMS; m++) {
    const width = a + 2 * m - 1;
    const shared = (m * (b - m) * x) / width;
    const numerator = (shared * (a + m - 1) * (a + b + m - 1) * x) / width;
    const denominator = m + shared + ((a + m) * (offset + m * (1 + y))) / (width + 2);
    upper = denominator + numerator / upper;
    lower = 1 / (denominator + numerator * lower);
    fraction *= upper * lower;
    if (Math.abs(upper * lower - 1) <= Number.EPSILON) break;
  }
  return fraction;
}

/** P(|T| ≥ |t|) with `df` degrees of freedom, which is Iₓ(df/2, ½) at x = df / (df + t²). */
export function twoSidedTail(t: number, df: number): number {
  if (Number.isNaN(t) || !(df > 0)) return NaN;
  if (!Number.isFinite(t)) return 0;
  const a = df / 2;
  const ratio = Math.abs(t) / Math.sqrt(df);
  const hypotenuse = Math.hypot(1, ratio);
  const rootY = ratio / hypotenuse;
  const x = hypotenuse ** -2;
  const y = rootY ** 2;
  const logX = ratio < 1 ? -Math.log1p(ratio * ratio) : -2 * Math.log(hypotenuse);
  const logFactor = a * logX + Math.log(rootY / Math.sqrt(Math.PI)) + logGammaRatio(a);

  const isInTail = t * t > (3 * df) / (df + 2);
  if (isInTail) return Math.exp(logFactor - Math.log(betaFraction(a, 0.5, x, y)));
  return 1 - Math.exp(logFactor) / betaFraction(0.5, a, y, x);
}
