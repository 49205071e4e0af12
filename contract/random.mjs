import { array, binding, number, output, span, word } from '../scripts/contract/kinds.mjs';

export const GENERATOR_BYTES = 48;

const state = output(span('uint8_t'));
const scaled = (type) => binding({ state, shift: number, scale: number, out: output(span(type)) });

export const seedGenerator = binding({ state, entropy: span('uint32_t') });
export const drawDoubles = scaled('double');
export const drawFloats = scaled('float');
export const drawNormal = scaled('double');
/** From `least` to `least + reach`, both included, modulo 2^64. */
export const drawIntegers = binding({ state, least: word, reach: word, out: output(array) });
export const drawPermutation = binding({ state, out: output(span('int32_t')) });
