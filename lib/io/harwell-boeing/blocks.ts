// The blocks of pointers, indices and values. Many programs write other widths than they declare,
// so a line that does not fit its format is read by its blanks, where that cannot shift a number.
import { type Lines, wordsOf } from '../matrices/lines.js';
import { type Field, fieldsOf, type Format } from './fortran-format.js';
import type { Parser } from './fortran-numbers.js';

/** What the header says of a block. */
export interface Block {
  readonly name: string;
  readonly format: Format;
  readonly formatText: string;
  readonly lineCount: number;
}

// The last eight columns of a punched card may hold its label.
const LABEL_START = 72;
const CARD_WIDTH = 80;

function allOf<Value>(values: (Value | undefined)[]): Value[] | undefined {
  return values.includes(undefined) ? undefined : (values as Value[]);
}

function byColumns<Value>(
  line: string,
  fields: readonly Field[],
  parse: Parser<Value>,
  blank = '',
): Value[] | undefined {
  if (line.length > fields.at(-1)!.end) return undefined;
  const present = fields.filter(({ start }) => start < line.length);
  return allOf(
    present.map((field) => parse(line.slice(field.start, field.end).trim() || blank, field)),
  );
}

function byBlanks<Value>(
  line: string,
  fields: readonly Field[],
  parse: Parser<Value>,
): Value[] | undefined {
  return allOf(
    wordsOf(line).map((word, k) => {
      const field = fields[Math.min(k, fields.length - 1)];
      // Outside its columns, there is no telling whether 15 has implied decimals.
      const isAmbiguous = field.decimals > 0 && /[1-9]/.test(word) && !word.includes('.');
      return isAmbiguous ? undefined : parse(word, field);
    }),
  );
}

/** `line` without a card's label, and without zeros that fill it up after the last of `fields`. */
function withoutFiller(line: string, fields: readonly Field[]): string {
  const { end } = fields.at(-1)!;
  const isLabelled = end <= LABEL_START && line.length <= CARD_WIDTH;
  const rest = line.slice(end, isLabelled ? LABEL_START : undefined);
  // What touches the last field may be the end of its number.
  const touches = /\S\S/.test(line.slice(end - 1, end + 1));
  const isNumberCut = touches && (end !== LABEL_START || /^[\d.+-]/.test(line.slice(end)));
  return !isNumberCut && /^[\s0.+ED]*$/i.test(rest) ? line.slice(0, end).trimEnd() : line;
}

/** The numbers of a line: one for each of `fields` if that can be. */
function numbersOf<Value>(
  line: string,
  fields: readonly Field[],
  parse: Parser<Value>,
): Value[] | undefined {
  const aligned = byColumns(line, fields, parse);
  if (aligned?.length === fields.length) return aligned;
  const spaced = byBlanks(line, fields, parse);
  if (spaced?.length === fields.length) return spaced;
  // To Fortran, a blank field is a zero.
  const padded = byColumns(withoutFiller(line, fields), fields, parse, '0');
  return padded?.length === fields.length ? padded : (spaced ?? aligned);
}

/** Whether the file stops within a number, given that those before it fill their fields. */
function isCutShort(lines: Lines, line: string, before: string, fields: readonly Field[]): boolean {
  const { end } = fields.at(-1)!;
  if (lines.end < lines.text.length || line.length >= end) return false;
  if (fields.length === 1) return /^\S(\s|$)/.test(before.slice(end - 1, end + 1));
  return fields.slice(0, -1).every((field) => /\S/.test(line.charAt(field.end - 1)));
}

/** Reads `count` numbers into `out`. */
export function readBlock<Value>(
  lines: Lines,
  { name, format, formatText, lineCount }: Block,
  parse: Parser<Value>,
  out: Record<number, Value>,
  count: number,
): void {
  const expected = `${count} ${name} in the format ${formatText}`;
  let [done, linesRead, before] = [0, 0, ''];
  let irregular: Error | undefined;
  while (done < count) {
    const line = lines.take(expected);
    const fields = fieldsOf(format, linesRead++).slice(0, count - done);
    const numbers = numbersOf(line, fields, parse);
    if (!numbers || done + numbers.length > count) throw lines.unexpected(expected);
    if (isCutShort(lines, line, before, fields)) {
      throw lines.error(expected, 'a file that ends within a number');
    }
    if (numbers.length !== fields.length) irregular ??= lines.unexpected(expected);
    for (const number of numbers) out[done++] = number;
    before = line;
  }
  // Lines may hold other counts than the format has only if the header bears that out.
  if (irregular && linesRead !== lineCount) throw irregular;
}
