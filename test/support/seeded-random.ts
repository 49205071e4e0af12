/** Uniform numbers in [0, 1) with 53 random bits, the same on every run. */
export function seededRandom(seed = 1): () => number {
  // Marsaglia's 32-bit xorshift, from a seed whose bits are spread first.
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  function next(): number {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state >>> 0;
  }
  return () => ((next() >>> 5) * 2 ** 26 + (next() >>> 6)) / 2 ** 53;
}
