// Reads points that are written one to a line.
import type { MDArray } from '../../core/mdarray.js';
import { describe } from '../../core/describe.js';
import { type ElementType, holds } from '../../core/dtype.js';
import { requireList, SLOT_BYTES } from '../../core/engine-limits.js';
import type { OpenSource } from '../files/source.js';
import { allocateColumns, withoutPadding } from './columns.js';
import { parseDecimal } from './decimal.js';
import type { Field, Header } from './header.js';
import type { Lines } from './lines.js';

const QUOTED_BYTES = 64;

function valuesIn(fields: readonly Field[]): number {
  return fields.reduce((sum, field) => sum + field.count, 0);
}

/** The value of a word, if `type` can hold it. */
function parseWord(lines: Lines, index: number, type: ElementType): number | bigint | undefined {
  const value = parseDecimal(lines.bytes, lines.bounds[2 * index], lines.bounds[2 * index + 1]);
  if (value === undefined || !type.isInteger) return value;
  if (!Number.isInteger(value)) return undefined;
  if (!type.isBigInt) return holds(type, value) ? value : undefined;
  const text = lines.word(index).toString();
  const exact = BigInt(/^[+-]?\d+$/.test(text) ? text : value);
  return holds(type, exact) ? exact : undefined;
}

export function readAscii(source: OpenSource, header: Header, lines: Lines): Map<Field, MDArray> {
  const { fields, points } = header;
  // Some writers give values for padding, and some leave them out.
  const [padded, unpadded] = [valuesIn(fields), valuesIn(withoutPadding(fields))];
  const remaining = lines.bytes.length - lines.position;
  if (2 * points * unpadded - 1 > remaining) {
    const expected = `${points} points of ${unpadded} values`;
    throw source.error(lines.place, expected, `only ${remaining} more bytes`);
  }
  // A line's words are held as two bounds each, in a list that grows.
  if (points > 0) requireList(source.operation, 2 * Math.min(padded, remaining), 3 * SLOT_BYTES);
  const columns = allocateColumns(source.operation, header);
  const targets = fields.map((field) => columns.get(field)?.storage.values(source.operation));
  for (let point = 0; point < points; point++) {
    if (!lines.advance(padded)) throw source.error(lines.place, `${points} points`, String(point));
    const { wordCount } = lines;
    if (wordCount !== padded && wordCount !== unpadded) {
      const got = wordCount > padded ? 'more' : String(wordCount);
      throw source.error(lines.place, `${unpadded} values with spaces between`, got);
    }
    for (let i = 0, word = 0; i < fields.length; i++) {
      const { name, type, count } = fields[i];
      const target = targets[i];
      if (!target) {
        if (wordCount === padded) word += count;
        continue;
      }
      for (let k = 0; k < count; k++, word++) {
        const value = parseWord(lines, word, type);
        if (value === undefined) {
          const got = describe(lines.word(word).toString('utf8', 0, QUOTED_BYTES));
          const place = `${lines.place}, value ${word + 1}`;
          throw source.error(place, `a number of type ${type.name} for ${describe(name)}`, got);
        }
        target[point * count + k] = value;
      }
    }
  }
  if (lines.advance(0)) throw source.error(lines.place, `${points} points`, 'more');
  return columns;
}
