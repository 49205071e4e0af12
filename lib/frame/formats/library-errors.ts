import { type FormatError, MDArrayError } from '../../core/errors.js';
import type { OpenSource } from '../../io/files/source.js';

/** Runs another package's parser, whose own errors mean that the file is not `expected`. */
export function parseWith<Result>(
  source: OpenSource,
  expected: string,
  parse: () => Result,
): Result {
  try {
    return parse();
  } catch (cause) {
    // Errors of the file system pass through.
    if (cause instanceof MDArrayError || 'syscall' in Object(cause)) throw cause;
    const reason = (cause as Partial<Error> | undefined)?.message ?? String(cause);
    const error: FormatError = source.error('its contents', expected, `other data (${reason})`);
    throw Object.assign(error, { cause });
  }
}
