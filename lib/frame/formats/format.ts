// What a format of frames provides, and what it is given.
import type { FormatError } from '../../core/errors.js';
import type { DataFrame } from '../data-frame/data-frame.js';

/** @internal */
export const BLOCKS = Symbol('blocks');

/** A file that is open for as long as a format's `read` runs. Gzip is already undone. */
export interface FormatFile {
  /** The path, or a word for bytes. */
  readonly name: string;
  /** The contents, which may be the caller's own bytes: do not write to them. */
  all(): Uint8Array;
  /** The error for a fault at `place`, such as 'line 3'. */
  error(place: string, expected: string, got: string): FormatError;
}

/**
 * What a format can do. Each function gets the caller's options, or an empty object, and checks
 * them itself. `operation` is the name of the caller's verb, for messages.
 */
export interface Format {
  /** The endings of file names that choose this format, such as '.csv', in any case. */
  extensions?: readonly string[];
  /** Serves `DataFrame.read`, which keeps the options `format` and `limits` to itself. */
  read?(file: FormatFile, options: object, operation: string): DataFrame<unknown>;
  /** Serves `DataFrame.from`. */
  from?(value: unknown, options: object, operation: string): unknown;
  /** Serves `to`. */
  to?(frame: DataFrame, options: object, operation: string): unknown;
  /** Serves `serialize` and `write`. Text is stored as UTF-8. */
  serialize?(frame: DataFrame, options: object, operation: string): string | Uint8Array;
  /** @internal What `serialize` gives, in pieces, so that `write` is not bound by a string's length. */
  [BLOCKS]?(frame: DataFrame, options: object, operation: string): Iterable<string>;
}

/** @internal A copy to take apart, since a spread alone would lose inherited options. */
export function withInherited<Options extends object>(options: Options): Options {
  const entries: [string, unknown][] = [];
  for (const name in options) entries.push([name, options[name]]);
  return { ...options, ...Object.fromEntries(entries) };
}
