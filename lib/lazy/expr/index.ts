import { describe } from '../../core/describe.js';
import type { DType } from '../../core/dtype.js';
import { ArgumentError } from '../../core/errors.js';
import type { LazyOperand } from '../../array/elementwise/signatures.js';
import type { Expression } from '../expression.js';
import { build } from './builder.js';
import { parse, type Step } from './parser.js';

/** JavaScript passes the same frozen array each time that it comes to one template. */
const parsed = new WeakMap<TemplateStringsArray, readonly Step[]>();

function misuse(strings: unknown): ArgumentError {
  return ArgumentError.of('expr', 'a template, as in expr`${a} + 1`', describe(strings));
}

function stepsOf(strings: TemplateStringsArray): readonly Step[] {
  const known = parsed.get(strings);
  if (known) return known;
  const parts: unknown = strings.raw;
  if (!Array.isArray(parts) || !parts.every((part) => typeof part === 'string')) {
    throw misuse(strings);
  }
  if (parts.length !== strings.length) throw misuse(strings);
  const steps = parse(parts);
  if (Object.isFrozen(strings)) parsed.set(strings, steps);
  return steps;
}

/**
 * Builds a lazy expression from JavaScript's operators and the elementwise methods, called as
 * functions. It computes and copies no array. What is interpolated is always an operand, never
 * text to parse; `null` stands for an absent bound of `clip`.
 *
 * @typeParam D The dtype that you expect. Like `as`, it converts and checks nothing.
 * @example
 * const [x, y] = [MDArray.from([0.5, 3]), MDArray.from([0.5, 4])];
 * expr<'bool'>`sqrt(${x} ** 2 + ${y} ** 2) > 1`.eval(); // => [false, true]
 * @throws ArgumentError for a syntax error, with its position; DTypeError; ShapeError.
 */
export function expr<D extends DType = DType>(
  strings: TemplateStringsArray,
  ...values: (LazyOperand | null)[]
): Expression<D> {
  if (!Array.isArray(strings) || strings.length !== values.length + 1) throw misuse(strings);
  return build(stepsOf(strings), values) as Expression<D>;
}
