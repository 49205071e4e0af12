import { describe } from '../../core/describe.js';
import { ArgumentError } from '../../core/errors.js';
import { OpenSource, withSource } from '../../io/files/source.js';
import type { FormatFile } from './format.js';

/** @internal The whole of the source of which outside formats see a part. */
export function sourceOf(file: FormatFile): OpenSource {
  if (file instanceof OpenSource) return file;
  throw ArgumentError.of('read', 'a file that DataFrame.read opened', describe(file));
}

/** @internal Opens text as if it were a file, for the length of `read`. */
export function withText<Result>(
  operation: string,
  text: unknown,
  read: (file: OpenSource) => Result,
): Result {
  if (typeof text !== 'string') throw ArgumentError.of(operation, 'text', describe(text));
  // The byte-order mark leaves no encoding to guess.
  const bytes = Buffer.concat([
    Buffer.from(text.startsWith('\ufeff') ? '' : '\ufeff'),
    Buffer.from(text),
  ]);
  return withSource(operation, bytes, undefined, read);
}
