// Splits a template into tokens. It sees the text between the values, never the values.
import { describe } from '../../core/describe.js';
import { PLACEHOLDER, sourceOf, syntaxError } from './source.js';

export type Literal = number | bigint | boolean;

export type Token = {
  readonly text: string;
  /** Where it starts in the template's source. */
  readonly position: number;
} & (
  | { readonly kind: 'literal'; readonly value: Literal }
  | { readonly kind: 'value'; readonly index: number }
  | { readonly kind: 'name' | 'symbol' | 'end' }
);

const CONSTANTS = new Map<string, Literal>([
  ['true', true],
  ['false', false],
  ['NaN', NaN],
  ['Infinity', Infinity],
]);

// A number takes in the letters that touch it, so that `2x` is one bad token. Any other character
// is a symbol, for the parser to refuse; so are `++` and `--`, lest they pass for two signs.
const TOKEN = new RegExp(
  [
    /(?<number>0[xX]\w*|(?:\d[\d_]*\.?|\.\d)[\d_]*(?:[eE][+-])?\w*)/,
    /(?<name>[A-Za-z_]\w*)/,
    />>>|[=!]==?|[<>]=|\*\*|<<|>>|&&|\|\||\?\?|\+\+|--|\S/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gu',
);

const INTEGER = /^(?:0|[1-9]\d*|0[xX][\da-fA-F]+|0[oO][0-7]+|0[bB][01]+)$/;
const LEADING_ZERO = /^0[\d_]/;
const DECIMAL_SEPARATOR = /(?<=\d)_(?=\d)/g;
const HEXADECIMAL_SEPARATOR = /(?<=[\da-f])_(?=[\da-f])/gi;

/** The value of one of JavaScript's numeric literals; undefined for any other text. */
function numberOf(text: string): number | bigint | undefined {
  if (LEADING_ZERO.test(text)) return undefined;
  const digits = text.replace(/^0x/i.test(text) ? HEXADECIMAL_SEPARATOR : DECIMAL_SEPARATOR, '');
  if (digits.endsWith('n')) {
    const whole = digits.slice(0, -1);
    return INTEGER.test(whole) ? BigInt(whole) : undefined;
  }
  const value = Number(digits);
  return Number.isNaN(value) ? undefined : value;
}

/** The tokens of a template, the last of which is its end. @throws ArgumentError */
export function tokenize(parts: readonly string[]): Token[] {
  const tokens: Token[] = [];
  let start = 0;

  function tokenOf({ 0: text, index, groups }: RegExpExecArray): Token {
    const position = start + index;
    const value = groups!.number ? numberOf(text) : CONSTANTS.get(text);
    if (value !== undefined) return { kind: 'literal', text, position, value };
    if (groups!.number) throw syntaxError(sourceOf(parts), position, 'a number', describe(text));
    return { kind: groups!.name ? 'name' : 'symbol', text, position };
  }

  for (const [index, part] of parts.entries()) {
    for (const match of part.matchAll(TOKEN)) tokens.push(tokenOf(match));
    const position = start + part.length;
    const isLast = index === parts.length - 1;
    tokens.push(
      isLast
        ? { kind: 'end', text: '', position }
        : { kind: 'value', text: PLACEHOLDER, position, index },
    );
    start = position + PLACEHOLDER.length;
  }
  return tokens;
}
