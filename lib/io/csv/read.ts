// A CSV file as one 2-D array.
import { allocate, allocateLater } from '../../core/create.js';
import type { MDArray } from '../../core/mdarray.js';
import { fillInPieces } from '../../array/pieces.js';
import { refuseSurplus } from '../../core/surplus.js';
import { copyInto } from '../../primitives/copy.js';
import { checkOptions } from '../../core/arguments.js';
import { type AsyncOptions, inBackground } from '../../core/background/signal.js';
import { checkDType, TYPES } from '../../core/dtype.js';
import type { DTypeName, DTypeOf, ElementType } from '../../core/dtype.js';
import { DTypeError } from '../../core/errors.js';
import { checkLayout } from '../../core/layout.js';
import { type Loading, OpenSource, type Source } from '../files/source.js';
import { readSettled } from './conventions.js';
import { Kind, type Slot } from './kinds.js';
import { checkSettings, CSV_OPTIONS, type CsvOptions, type Settings } from './options.js';
import { runSteps, runStepsAsync, Table, type Steps } from './table.js';
import { CsvText } from './text.js';

/** The options of `readCsv`. */
export interface ReadCsvOptions<Name extends DTypeName = DTypeName> extends CsvOptions {
  /** A real dtype or bool; float64 unless given. Integers are read exactly, and must all fit. */
  dtype?: Name;
}

const HINT = '(see the options header, skipRows, columns, decimal and dateFormat)';

/** How the native parser holds the cells of a dtype, and which it refuses. */
function readingOf(type: ElementType) {
  if (type.kind === 'float') {
    const slot: Slot = type.name === 'float32' ? 'float' : 'double';
    const refused = { kinds: Kind.text | Kind.bool, expected: `a number or a date ${HINT}` };
    return { slot, refused, wide: TYPES.float64, integerBits: 64 };
  }
  const isBool = type.name === 'bool';
  const slot: Slot = type.kind === 'signed' ? 'signed' : 'unsigned';
  const kinds = Kind.text | Kind.unfit | (isBool ? 0 : Kind.bool);
  return {
    slot,
    refused: { kinds, expected: `a value of ${type.name} ${HINT}` },
    wide: slot === 'signed' ? TYPES.int64 : TYPES.uint64,
    integerBits: isBool ? 1 : 8 * type.itemSize,
  };
}

function* readArray(
  text: CsvText,
  settings: Settings,
  type: ElementType,
  loading: Loading,
): Steps<MDArray> {
  const { operation } = text;
  const table = yield* Table.open(text, settings);
  const { slot, refused, wide, integerBits } = readingOf(type);
  const selection = yield* table.selection();
  const { decimal: mark, dateOrder: order } = settings;
  const plans = [...new Set(selection)].map((column) => ({ column, slot, mark, order, refused }));
  const layout = checkLayout(operation, [table.rows, plans.length]);
  const slots: MDArray = (loading === 'now' ? allocate : allocateLater)(operation, wide, layout);
  slots.storage.obtainMemory(operation);
  yield* readSettled(table, plans, { slots, isByColumn: false, integerBits });
  const hasRepeats = selection.length > plans.length;
  if (type === wide && !hasRepeats) return slots;

  const targets = new Map(plans.map(({ column }, target) => [column, target]));
  const columns = selection.map((column) => targets.get(column)!);
  const array = allocate(operation, type, checkLayout(operation, [table.rows, columns.length]));
  const fill = (to: MDArray, from: MDArray): void => {
    copyInto(operation, to, hasRepeats ? from.take(columns, 1) : from);
  };
  if (loading === 'now') fill(array, slots);
  else yield { local: fillInPieces(array, slots, fill, 1) };
  slots.dispose();
  return array;
}

function prepare(
  operation: string,
  source: Source,
  options: ReadCsvOptions | undefined,
  loading: Loading,
) {
  const given = checkOptions(operation, options, [...CSV_OPTIONS, 'dtype']);
  const settings = checkSettings(operation, given);
  const type = checkDType(operation, given.dtype ?? 'float64');
  if (!type.isNative || type.kind === 'complex') {
    throw DTypeError.of(operation, 'a real dtype or bool', type.name);
  }
  const { encoding, limits } = given;
  const text = new CsvText(new OpenSource(operation, source, limits, loading));
  return { text, encoding, steps: readArray(text, settings, type, loading) };
}

/**
 * Reads a delimited table into a new 2-D array. Empty and NA cells are NaN, and dates are Unix
 * seconds in UTC. The encoding, delimiter, header and decimal mark are found from the file.
 *
 * @example
 * const bytes = new TextEncoder().encode('x,y\n1,2\n3,\n');
 * readCsv(bytes); // => [[1, 2], [3, NaN]]
 * readCsv(bytes, { columns: ['x'], dtype: 'int32' }); // => [[1], [3]]
 * @throws FormatError, naming the line and column, for text, a row of another length, or a cell that
 * is ambiguous; ArgumentError, IndexError or DTypeError for a bad option.
 */
export function readCsv<Name extends DTypeName = 'float64'>(
  source: Source,
  options?: ReadCsvOptions<Name>,
): MDArray<DTypeOf<Name>> {
  refuseSurplus('readCsv', arguments, 2);
  const { text, encoding, steps } = prepare('readCsv', source, options, 'now');
  try {
    text.load(encoding);
    return runSteps(text.operation, steps) as MDArray<DTypeOf<Name>>;
  } finally {
    text.close();
  }
}

/**
 * Like {@link readCsv}, but the file is read, decompressed and parsed off the main thread. The
 * promise rejects with the errors that `readCsv` throws.
 *
 * @example
 * writeCsv('table.csv', [[1, 2]]);
 * await readCsvAsync('table.csv', { signal: AbortSignal.timeout(60_000) }); // => [[1, 2]]
 */
export function readCsvAsync<Name extends DTypeName = 'float64'>(
  source: Source,
  options?: ReadCsvOptions<Name> & AsyncOptions,
): Promise<MDArray<DTypeOf<Name>>> {
  const operation = 'readCsvAsync';
  return inBackground(operation, options, async (rest, signal) => {
    refuseSurplus(operation, arguments, 2);
    const { text, encoding, steps } = prepare(operation, source, rest, 'later');
    try {
      await text.loadAsync(encoding, signal);
      return (await runStepsAsync(operation, steps, signal)) as MDArray<DTypeOf<Name>>;
    } finally {
      text.close();
    }
  });
}
