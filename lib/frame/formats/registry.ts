// The formats that frames are read from and written to, built in or not.
import { checkOptions } from '../../core/arguments.js';
import { describe } from '../../core/describe.js';
import { ArgumentError } from '../../core/errors.js';
import { refuseSurplus } from '../../core/surplus.js';
import { arrowFormat } from './arrow/format.js';
import { csvFormat, tsvFormat } from './csv.js';
import { excelFormat } from './excel/format.js';
import type { Format } from './format.js';
import { htmlFormat } from './html.js';
import { jsonFormat, jsonlFormat } from './json.js';
import { sqlFormat } from './sql/format.js';

const builtIn = {
  /** Comma-separated text. */
  csv: csvFormat,
  /** Tab-separated text. */
  tsv: tsvFormat,
  /** An HTML table, which can be written but not read. */
  html: htmlFormat,
  /** JSON, in one of pandas's layouts. */
  json: jsonFormat,
  /** A JSON record on each line. */
  jsonl: jsonlFormat,
  /** Arrow IPC files, streams and tables. It needs the package apache-arrow. */
  arrow: arrowFormat,
  /** Excel workbooks. It needs the package `@e965/xlsx`. */
  xlsx: excelFormat,
  /** A table or a query of a SQLite database. */
  sql: sqlFormat,
};

type BuiltIn = typeof builtIn;

/**
 * The type of each format by its name, from which the verbs take their options and results. Add
 * yours with `declare module 'mdarray/frame' { interface Formats { mine: typeof mine } }`.
 */
export interface Formats extends BuiltIn {}

const VERBS = ['read', 'from', 'to', 'serialize'] as const;

export type Verb = (typeof VERBS)[number];

const byName = new Map<string, Format>();
const nameByExtension = new Map<string, string>();

function checkExtensions(operation: string, given: unknown): string[] {
  if (!Array.isArray(given)) {
    throw ArgumentError.of(operation, 'extensions to be a list', describe(given));
  }
  return Array.from(given as unknown[], (each) => {
    if (typeof each !== 'string' || !/^\.?[^./\\]+(?:\.[^./\\]+)*$/.test(each)) {
      throw ArgumentError.of(operation, "an extension such as '.csv'", describe(each));
    }
    const extension = each.toLowerCase().replace(/^\.?/, '.');
    const owner = extension.endsWith('.gz') ? 'gzip' : nameByExtension.get(extension);
    if (owner === undefined) return extension;
    throw ArgumentError.of(operation, 'a free extension', `${describe(each)}, which ${owner} has`);
  });
}

/**
 * Adds a format to `DataFrame.read`, `DataFrame.from`, `to`, `serialize` and `write`.
 *
 * @example
 * registerFormat('names', { extensions: ['.names'], serialize: (frame) => frame.columns.join(' ') });
 * new DataFrame({ x: [1], y: [2] }).write('table.names');
 * @throws ArgumentError if the name or an extension is taken, or the format can do nothing.
 */
export function registerFormat(name: string, format: Format): void {
  const operation = 'registerFormat';
  refuseSurplus(operation, arguments, 2);
  if (typeof name !== 'string' || name === '' || byName.has(name)) {
    throw ArgumentError.of(operation, 'a name that no format has', describe(name));
  }
  const given = checkOptions(operation, format, ['extensions', ...VERBS]);
  const verbs = VERBS.filter((verb) => given[verb] !== undefined);
  if (verbs.length === 0 || verbs.some((verb) => typeof given[verb] !== 'function')) {
    throw ArgumentError.of(operation, `functions among ${VERBS.join(', ')}`, describe(format));
  }
  const extensions = checkExtensions(operation, given.extensions ?? []);
  byName.set(name, format);
  for (const extension of extensions) nameByExtension.set(extension, name);
}

for (const [name, format] of Object.entries(builtIn)) registerFormat(name, format);

/** @internal The format called `name`, which must serve `verb`. */
export function formatFor<V extends Verb>(
  operation: string,
  verb: V,
  name: unknown,
): Format & Pick<Required<Format>, V> {
  const format = byName.get(name as string);
  if (format?.[verb]) return format as Required<Format>;
  const able = [...byName.keys()].filter((other) => byName.get(other)?.[verb]);
  throw ArgumentError.of(operation, `a format among ${able.join(', ')}`, describe(name));
}

/** @internal The name of the format with the longest extension that ends `path`, before any .gz. */
export function formatOfPath(operation: string, path: string): string {
  const plain = path.toLowerCase().replace(/\.gz$/, '');
  const known = [...nameByExtension.keys()];
  const found = known.filter((each) => plain.endsWith(each)).sort((a, b) => b.length - a.length);
  if (found.length > 0) return nameByExtension.get(found[0])!;
  const expected = `the option format, or a file name that ends in one of ${known.join(', ')}`;
  throw ArgumentError.of(operation, expected, describe(path));
}
