const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
// With the spellings of Microsoft's C libraries.
const NOT_A_NUMBER = /^[+-]?(nan(\(\w*\))?|1\.#(qnan|snan|ind)0*)$/i;
const INFINITY = /^[+-]?(inf(inity)?|1\.#inf0*)$/i;

const [MINUS, POINT, ZERO] = Buffer.from('-.0');
/** So many digits and their power of ten are both exact, so their quotient is rounded correctly. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));
/** The exact value of a double takes less. */
const LONGEST_NUMBER = 2048;

function parseAnyForm(bytes: Buffer, start: number, end: number): number | undefined {
  if (end - start > LONGEST_NUMBER) return undefined;
  const text = bytes.toString('latin1', start, end);
  if (DECIMAL.test(text)) return Number(text);
  if (INFINITY.test(text)) return text.startsWith('-') ? -Infinity : Infinity;
  return NOT_A_NUMBER.test(text) ? NaN : undefined;
}

/** The number that the bytes spell, if they spell one. */
export function parseDecimal(bytes: Buffer, start: number, end: number): number | undefined {
  const isNegative = bytes[start] === MINUS;
  let whole = 0;
  let digits = 0;
  let point = -1;
  for (let at = isNegative ? start + 1 : start; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >= 0 && digit <= 9 && ++digits <= EXACT_DIGITS) whole = 10 * whole + digit;
    else if (bytes[at] === POINT && point < 0) point = at;
    else return parseAnyForm(bytes, start, end);
  }
  if (digits === 0) return undefined;
  const magnitude = point < 0 ? whole : whole / POWERS_OF_TEN[end - point - 1];
  return isNegative ? -magnitude : magnitude;
}
