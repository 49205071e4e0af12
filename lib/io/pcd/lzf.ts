// LZF: runs of literal bytes, and references to what came before.

const LONGEST_LITERAL = 32;
const LONG_MATCH = 7;
const SHORTEST_MATCH = 2;

/** Three bytes of a reference stand for at most 264. */
export const GREATEST_RATIO = 88;

/** Fills `output` exactly, or throws what `fault` makes of a position in `input` and a cause. */
export function decompressLzf(
  input: Uint8Array,
  output: Uint8Array,
  fault: (position: number, cause: string) => Error,
): void {
  let to = 0;
  for (let from = 0; from < input.length;) {
    const start = from;
    const control = input[from++];
    if (control < LONGEST_LITERAL) {
      const end = from + control + 1;
      if (end > input.length) throw fault(start, 'a run that is cut short');
      if (to + end - from > output.length) throw fault(start, 'too much data');
      while (from < end) output[to++] = input[from++];
      continue;
    }
    let length = control >> 5;
    if (length === LONG_MATCH) length += input[from++];
    if (from >= input.length) throw fault(start, 'a reference that is cut short');
    const distance = ((control & 0x1f) << 8) + input[from++] + 1;
    const end = to + length + SHORTEST_MATCH;
    if (distance > to) throw fault(start, 'a reference to before the start');
    if (end > output.length) throw fault(start, 'too much data');
    // Byte by byte, since a match may run into itself.
    for (; to < end; to++) output[to] = output[to - distance];
  }
  if (to < output.length) throw fault(input.length, `only ${to} bytes`);
}
