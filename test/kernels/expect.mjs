export let comparedCount = 0;

/** Reports the first element that differs by more than a relative `tolerance`, or at all. */
export function expectValues(label, actual, expected, tolerance = 0) {
  const values = actual.toTypedArray?.() ?? actual;
  const isRight = (value, i) =>
    Object.is(value, expected[i]) ||
    (tolerance > 0 && Math.abs(value / expected[i] - 1) <= tolerance);
  if (values.length !== expected.length) {
    throw new Error(`${label}: expected ${expected.length} values, got ${values.length}`);
  }
  comparedCount += values.length;
  const i = values.findIndex((value, at) => !isRight(value, at));
  if (i < 0) return;
  console.log(`FAILED ${label}: expected ${expected[i]} at ${i}, got ${values[i]}`);
  process.exitCode = 1;
}
