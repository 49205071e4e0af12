import { describe } from '../../core/describe.js';
import { ArgumentError } from '../../core/errors.js';
import { type OpenSource, withSource } from '../../io/files/source.js';

/** @internal Opens text as if it were a file, for the length of `read`. */
export function withText<Result>(
  operation: string,
  text: unknown,
  read: (file: OpenSource) => Result,
): Result {
  if (typeof text !== 'string') throw ArgumentError.of(operation, 'text', describe(text));
  // The byte-order mark leaves no encoding to guess.
  const bytes = Buffer.from(text.replace(/^\ufeff?/, '\ufeff'));
  return withSource(operation, bytes, undefined, read);
}
