/** Checks a relative error. Subnormal results may differ by a few of the least number. */
export function expectNear(actual: number, expected: number, label = '', tolerance = 1e-12): void {
  const bound = tolerance * Math.abs(expected) + 4 * Number.MIN_VALUE;
  const isNear = Number.isFinite(expected) && Math.abs(actual - expected) <= bound;
  expect([label, isNear ? expected : actual]).toEqual([label, expected]);
}

/** `value` times `scale` to the whole power `degree`, a factor at a time. */
export function scaled(value: number, scale: number, degree: number): number {
  return degree === 0
    ? value
    : scaled(degree > 0 ? value * scale : value / scale, scale, degree - Math.sign(degree));
}
