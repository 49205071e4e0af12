// read, from, to, serialize and write, which hand their work to a registered format.
import { types } from 'node:util';
import { describe } from '../../core/describe.js';
import { ArgumentError } from '../../core/errors.js';
import type { ReadOptions } from '../../io/files/limits.js';
import { checkPath, type FilePath } from '../../io/files/path.js';
import { writeInOrder } from '../../io/files/replace.js';
import { type Source, withSource } from '../../io/files/source.js';
import type { DataFrame } from '../data-frame/data-frame.js';
import { BLOCKS, withInherited } from './format.js';
import type { JsonOrient } from './json-write.js';
import type { Layout, Oriented } from './json.js';
import { formatFor, formatOfPath, type Formats, type Verb } from './registry.js';

/** The names of the formats that serve a verb. */
type Serving<V extends Verb> = {
  [Name in keyof Formats]: V extends keyof Formats[Name] ? Name : never;
}[keyof Formats];

/** The types in a format's function for a verb. */
type Signature<Name, V extends Verb> = Name extends keyof Formats
  ? Formats[Name] extends Record<
      V,
      (input: infer Input, options: infer Options, operation: string) => infer Result
    >
    ? { input: Input; options: NonNullable<Options>; result: Result }
    : never
  : never;

/** Options may be left out unless one of them is required. */
type Trailing<Options> = object extends Options ? [options?: Options] : [options: Options];

function optionsOf(operation: string, options: unknown = {}): ReadOptions & { format?: unknown } {
  if (Object.prototype.toString.call(options) === '[object Object]') return options as object;
  throw ArgumentError.of(operation, 'an object of options', describe(options));
}

function serialized(operation: string, frame: DataFrame, name: unknown, options: object) {
  const format = formatFor(operation, 'serialize', name);
  const contents: unknown = format.serialize(frame, options, operation);
  if (typeof contents === 'string' || types.isUint8Array(contents)) return contents;
  const expected = `text or bytes from the format ${describe(name)}`;
  throw ArgumentError.of(operation, expected, describe(contents));
}

/**
 * Reads a file, or its bytes, into a new frame. The format is that of the extension unless `format`
 * names it, and the other options are the format's. Gzip is recognised.
 *
 * @example
 * new DataFrame({ name: ['Ann'], age: [31] }).write('people.csv');
 * DataFrame.read('people.csv'); // => [{ name: 'Ann', age: 31 }]
 * DataFrame.read('people.csv', { index: 'name' }).index; // => ['Ann']
 * @throws FormatError for a damaged file; ArgumentError; the errors of the file system.
 */
function read<Name extends Serving<'read'> = Serving<'read'>>(
  source: Source,
  options?: { format?: Name } & ReadOptions & Signature<Name, 'read'>['options'],
): DataFrame;
function read(source: Source, options?: unknown): unknown {
  const operation = 'DataFrame.read';
  const { format: given, limits, ...rest } = withInherited(optionsOf(operation, options));
  const expected = 'a path, a file URL, or bytes with the option format';
  const name = given ?? formatOfPath(operation, checkPath(operation, source, expected));
  const format = formatFor(operation, 'read', name);
  return withSource(operation, source, limits, (file) => format.read(file, rest, operation));
}

/**
 * Copies a value in memory, such as parsed JSON or the text of a CSV file, into a new frame.
 *
 * @example
 * DataFrame.from('csv', 'name,age\nAnn,31\n'); // => [{ name: 'Ann', age: 31 }]
 * @throws FormatError for a value that is not in the format; ArgumentError.
 */
function from<Name extends Serving<'from'>>(
  format: Name,
  value: Signature<Name, 'from'>['input'],
  ...options: Trailing<Signature<Name, 'from'>['options']>
): Signature<Name, 'from'>['result'];
function from(name: unknown, value: unknown, options?: unknown): unknown {
  const operation = 'DataFrame.from';
  return formatFor(operation, 'from', name).from(value, optionsOf(operation, options), operation);
}

export const formatReading = { read, from };

interface FormatWriting {
  /**
   * Copies the frame into a format's value in memory.
   * @throws ArgumentError for an unknown format or option; DTypeError for cells it cannot hold;
   * MemoryError if the JavaScript heap, or a string, cannot hold the result.
   */
  to<Name extends Serving<'to'>>(
    format: Name,
    ...options: Trailing<Signature<Name, 'to'>['options']>
  ): Signature<Name, 'to'>['result'];
  /** Copies the frame into a JSON value, and gives what `transform` makes of it. */
  to<Result, Orient extends JsonOrient = 'records'>(
    format: 'json',
    options: Layout<Orient> & { transform: (value: Oriented[Orient]) => Result },
  ): Result;
  /**
   * Copies the frame into a value that `JSON.stringify` takes. Dates are ISO 8601, integers past
   * 2^53 are strings, and infinities are null.
   *
   * @example
   * new DataFrame({ x: [1, 2] }).to('json', { orient: 'values' }); // => [[1], [2]]
   * @throws ArgumentError for repeated labels where they are keys; DTypeError.
   */
  to<Orient extends JsonOrient = 'records'>(
    format: 'json',
    options?: Layout<Orient>,
  ): Oriented[Orient];

  /**
   * The text or the bytes that `write` stores.
   *
   * @example
   * new DataFrame({ x: [1], y: [2] }).serialize('csv', { delimiter: ';' }); // => 'x;y\n1;2\n'
   * @throws what `to` does.
   */
  serialize<Name extends Serving<'serialize'>>(
    format: Name,
    ...options: Trailing<Signature<Name, 'serialize'>['options']>
  ): Signature<Name, 'serialize'>['result'];

  /**
   * Replaces a file atomically. The format is that of the extension unless `format` names it, and
   * the other options are the format's. A name that ends in .gz is compressed.
   *
   * @example
   * new DataFrame({ x: [1, 2] }).write('table.json.gz', { orient: 'split' });
   * @throws what `to` does; the errors of the file system.
   */
  write<Name extends Serving<'serialize'> = Serving<'serialize'>>(
    path: FilePath,
    options?: { format?: Name } & Signature<Name, 'serialize'>['options'],
  ): void;
}

export const formatWriting: FormatWriting = {
  to(this: DataFrame, name: unknown, options?: unknown): unknown {
    return formatFor('to', 'to', name).to(this, optionsOf('to', options), 'to');
  },

  serialize(this: DataFrame, name: unknown, options?: unknown): string | Uint8Array {
    return serialized('serialize', this, name, optionsOf('serialize', options));
  },

  write(this: DataFrame, path: FilePath, options?: unknown): void {
    const { format, ...rest } = withInherited(optionsOf('write', options));
    const file = checkPath('write', path);
    const name = format ?? formatOfPath('write', file);
    const blocks = formatFor('write', 'serialize', name)[BLOCKS]?.(this, rest, 'write') ?? [
      serialized('write', this, name, rest),
    ];
    writeInOrder('write', file, (append) => {
      for (const block of blocks) append(block);
    });
  },
};
