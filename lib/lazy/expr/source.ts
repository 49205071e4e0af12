// The text of a template, and the errors that point into it.
import { ArgumentError } from '../../core/errors.js';

/** Stands for an interpolated value in the text. */
export const PLACEHOLDER = '${…}';

/** How many characters of a long line are shown on each side of the caret. */
const CONTEXT = 40;

export function sourceOf(parts: readonly string[]): string {
  return parts.join(PLACEHOLDER);
}

/** An error that shows the line of `source` with a caret under `position`. */
export function syntaxError(
  source: string,
  position: number,
  expected: string,
  got: string,
): ArgumentError {
  const linesBefore = source.slice(0, position).split('\n');
  const head = linesBefore.at(-1)!;
  const [tail] = source.slice(position).split('\n', 1);
  const left = head.length > CONTEXT ? `…${head.slice(-CONTEXT)}` : head;
  const right = tail.length > CONTEXT ? `${tail.slice(0, CONTEXT)}…` : tail;
  const excerpt = (left + right).replace(/\s/g, ' ');
  const place = `line ${linesBefore.length}, column ${head.length + 1}`;
  const caret = `${' '.repeat(left.length)}^`;
  return ArgumentError.of('expr', expected, `${got} at ${place}\n  ${excerpt}\n  ${caret}`);
}
