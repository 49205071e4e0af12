// Seeded values of each dtype, in typed arrays.
import { MDArray } from 'mdarray';

const STORAGE = {
  int8: Int8Array,
  int16: Int16Array,
  int32: Int32Array,
  int64: BigInt64Array,
  uint8: Uint8Array,
  uint16: Uint16Array,
  uint32: Uint32Array,
  uint64: BigUint64Array,
  float32: Float32Array,
  float64: Float64Array,
};

export const DTYPES = Object.keys(STORAGE);
export const FLOATS = DTYPES.filter((dtype) => dtype.startsWith('float'));
export const INTEGERS = DTYPES.filter((dtype) => !FLOATS.includes(dtype));
export const EPSILON = { float32: 2 ** -23, float64: 2 ** -52 };
export const { wrap } = MDArray;

export const bitsOf = (dtype) => 8 * STORAGE[dtype].BYTES_PER_ELEMENT;

/** Lengths on both sides of one vector of 128 bits, and of four. */
export function lengthsOf(dtype) {
  const lanes = 128 / bitsOf(dtype);
  return [lanes, 4 * lanes].flatMap((n) => [n - 1, n, n + 1]).concat(9 * lanes + 1);
}

/** The values once stored in `dtype`: rounded, or truncated and wrapped. */
export function stored(dtype, values) {
  const whole = (x) => {
    if (typeof x === 'bigint') return x;
    return Number.isFinite(Number(x)) ? BigInt(Math.trunc(x)) : 0n;
  };
  if (dtype.endsWith('int64')) return STORAGE[dtype].from(values, whole);
  const narrow = (x) => (typeof x === 'bigint' ? Number(BigInt.asIntN(32, x)) : x);
  return STORAGE[dtype].from(values, FLOATS.includes(dtype) ? Number : narrow);
}

let state = 2463534242;

/** Marsaglia's xorshift, in [0, 1). */
export function random() {
  state ^= state << 13;
  state ^= state >>> 17;
  state ^= state << 5;
  return (state >>> 0) / 2 ** 32;
}

/** Integers over their whole range, or floats in [-8, 12). A quarter are whole and small. */
export function sample(dtype, length) {
  const bytes = Uint8Array.from({ length: (length * bitsOf(dtype)) / 8 }, () => 256 * random());
  const values = new STORAGE[dtype](bytes.buffer);
  const convert = dtype.endsWith('int64') ? BigInt : Number;
  for (let i = 0; i < length; i++) {
    if (random() < 0.25) values[i] = convert(Math.floor(5 * random()) - 2);
    else if (FLOATS.includes(dtype)) values[i] = 20 * (random() + random() / 2 ** 32) - 8;
  }
  return values;
}

export function specials(dtype) {
  const [tiny, huge] = dtype === 'float32' ? [2 ** -149, 2 ** 127] : [2 ** -1074, 2 ** 1023];
  const sizes = [0, tiny, 0.5, 1, 2.5, 1e22, huge, Infinity, NaN];
  return stored(dtype, [...sizes, ...sizes.map((x) => -x)]);
}
