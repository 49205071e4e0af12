// What the elementwise methods compute, in plain JavaScript.
const abs = (a) => (a < 0 ? -a : a);
const fromMath = (names) => Object.fromEntries(names.split(' ').map((name) => [name, Math[name]]));

export const PREDICATES = {
  eq: (a, b) => a === b,
  ne: (a, b) => a !== b,
  gt: (a, b) => a > b,
  ge: (a, b) => a >= b,
  lt: (a, b) => a < b,
  le: (a, b) => a <= b,
  isZero: (a) => Number(a) === 0,
  isNaN: (a) => Number.isNaN(a),
  isFinite: (a) => Number.isFinite(Number(a)),
};

const ARITHMETIC = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  neg: (a) => -a,
  square: (a) => a * a,
  multNeg: (a, b) => -(a * b),
  maximum: (a, b) => (a > b || Number.isNaN(a) ? a : b),
  minimum: (a, b) => (a < b || Number.isNaN(a) ? a : b),
};

/** On bigints. The result wraps to the dtype. */
export const INTEGER_FORMULAS = {
  ...ARITHMETIC,
  abs,
  sign: (a) => Math.sign(Number(a)),
  inc: (a) => a + 1n,
  dec: (a) => a - 1n,
  cube: (a) => a ** 3n,
  fourth: (a) => a ** 4n,
  multSquare: (a, b) => a * b * b,
  plusAbs: (a, b) => abs(a) + abs(b),
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  xor: (a, b) => a ^ b,
  not: (a) => ~a,
};

/** On bigints, for a second operand from 1 to a little more than the width in bits. */
export const smallOperandFormulas = (bits) => ({
  shiftLeft: (a, b) => a << b,
  shiftRightSigned: (a, b) => a >> b,
  shiftRightUnsigned: (a, b) => BigInt.asUintN(bits, a) >> b,
  rem: (a, b) => a % b,
  mod: (a, b) => ((a % b) + b) % b,
  floorDiv: (a, b) => (a - (((a % b) + b) % b)) / b,
  pow: (a, b) => a ** b,
});

/** Correctly rounded. */
export const EXACT_FORMULAS = {
  ...ARITHMETIC,
  ...fromMath('abs sqrt floor ceil'),
  truncate: Math.trunc,
  rint: (a) => (Math.abs(a % 1) === 0.5 ? 2 * Math.round(a / 2) : Math.round(a)),
  inc: (a) => a + 1,
  dec: (a) => a - 1,
  inv: (a) => 1 / a,
  div: (a, b) => a / b,
  divNeg: (a, b) => -a / b,
  rem: (a, b) => a % b,
  plusAbs: (a, b) => Math.abs(a) + Math.abs(b),
};

export const INEXACT_FORMULAS = {
  ...fromMath('exp expm1 log log1p log2 log10 sinh cosh tanh sin cos tan asin acos atan atan2'),
  ...fromMath('cbrt asinh acosh atanh hypot'),
  cube: (a) => a ** 3,
  fourth: (a) => a ** 4,
  // Here C and ECMAScript differ.
  pow: (a, b) => (a === 1 || (a === -1 && Math.abs(b) === Infinity) ? 1 : a ** b),
};
