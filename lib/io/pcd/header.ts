// The header of a PCD file. Before version 0.7, all but the fields and the points may be missing.
import { describe } from '../../core/describe.js';
import { ELEMENT_TYPES, type ElementType, type Kind } from '../../core/dtype.js';
import { listOf } from '../../core/engine-limits.js';
import { requireDecoded } from '../../core/engine-text.js';
import { MAX_ELEMENTS } from '../../core/layout.js';
import type { OpenSource } from '../files/source.js';
import { toUtf8 } from '../files/text.js';
import { parseDecimal } from './decimal.js';
import type { Lines } from './lines.js';

export interface Field {
  readonly name: string;
  readonly type: ElementType;
  /** The values in each point. */
  readonly count: number;
  readonly isPadding: boolean;
}

export interface Header {
  readonly fields: readonly Field[];
  readonly width: number;
  readonly height: number;
  readonly points: number;
  readonly viewpoint: number[];
  readonly data: (typeof ENCODINGS)[number];
}

const ENCODINGS = ['ascii', 'binary', 'binary_compressed'] as const;
const KEYWORDS = 'VERSION FIELDS SIZE TYPE COUNT WIDTH HEIGHT VIEWPOINT POINTS DATA'.split(' ');
const KINDS = new Map<string, Kind>([
  ['I', 'signed'],
  ['U', 'unsigned'],
  ['F', 'float'],
]);
const IDENTITY_POSE = [0, 0, 0, 1, 0, 0, 0];
const MAX_FIELDS = 2 ** 16;

/** The words after each keyword. */
class Entries {
  readonly #source: OpenSource;
  readonly #entries = new Map<string, { words: string[]; place: string }>();

  constructor(source: OpenSource, lines: Lines) {
    this.#source = source;
    while (!this.#entries.has('DATA')) {
      const isFound = lines.advance(MAX_FIELDS + 1);
      const { place, position, wordCount } = lines;
      if (!isFound) throw source.error(place, 'a PCD header up to DATA', 'the end of the file');
      if (position > source.limits.maxHeaderBytes) throw source.pastLimit('maxHeaderBytes', place);
      if (wordCount > MAX_FIELDS + 1)
        throw source.error(place, `up to ${MAX_FIELDS} fields`, 'more');
      const [first, ...words] = listOf(source.operation, wordCount, (i) => {
        const word = toUtf8(source, lines.word(i), undefined);
        requireDecoded(source.operation, word);
        return word.toString();
      });
      const keyword = first.toUpperCase().replace(/^COLUMNS$/, 'FIELDS');
      if (!KEYWORDS.includes(keyword)) {
        throw source.error(place, `a PCD keyword (${KEYWORDS.join(', ')})`, describe(first));
      }
      if (this.#entries.has(keyword)) throw source.error(place, `one ${keyword} line`, 'a second');
      this.#entries.set(keyword, { words, place });
    }
  }

  error(keyword: string, expected: string, got: string): Error {
    const { place } = this.#entries.get(keyword) ?? this.#entries.get('DATA')!;
    return this.#source.error(place, expected, got);
  }

  words(keyword: string, length?: number): string[] | undefined {
    const words = this.#entries.get(keyword)?.words;
    if (!words || length === undefined || words.length === length) return words;
    throw this.error(keyword, `${length} values after ${keyword}`, String(words.length));
  }

  counts(keyword: string, length: number): number[] | undefined {
    return this.words(keyword, length)?.map((word) => {
      if (/^\+?\d+$/.test(word) && Number(word) < MAX_ELEMENTS) return Number(word);
      throw this.error(keyword, `${keyword} to be whole and below 2^32`, describe(word));
    });
  }
}

function fieldsOf(entries: Entries, points: number): Field[] {
  const names = entries.words('FIELDS');
  if (!names?.length) throw entries.error('FIELDS', 'the names of FIELDS', 'none');
  const sizes = entries.counts('SIZE', names.length);
  const letters = entries.words('TYPE', names.length);
  const counts = entries.counts('COUNT', names.length);
  const seen = new Set<string>();
  return names.map((name, i) => {
    const [size, letter, count] = [sizes?.[i] ?? 4, letters?.[i] ?? 'F', counts?.[i] ?? 1];
    const kind = KINDS.get(letter.toUpperCase());
    const type = ELEMENT_TYPES.find((each) => each.kind === kind && each.itemSize === size);
    if (!type) {
      const expected = 'TYPE I or U of SIZE 1, 2, 4 or 8, or F of 4 or 8';
      throw entries.error('TYPE', expected, `${describe(letter)} of ${size} for ${describe(name)}`);
    }
    if (points * count > MAX_ELEMENTS) {
      throw entries.error('COUNT', 'at most 2^32 values in a field', String(points * count));
    }
    const isPadding = name === '_';
    if (seen.has(name)) throw entries.error('FIELDS', 'distinct names', `${describe(name)} twice`);
    if (!isPadding) seen.add(name);
    return { name, type, count, isPadding };
  });
}

function extentOf(entries: Entries): Pick<Header, 'width' | 'height' | 'points'> {
  const stated = entries.counts('POINTS', 1)?.[0];
  const height = entries.counts('HEIGHT', 1)?.[0] ?? 1;
  const width = entries.counts('WIDTH', 1)?.[0] ?? stated;
  if (width === undefined) throw entries.error('POINTS', 'WIDTH or POINTS', 'neither');
  const points = width * height;
  if (points < MAX_ELEMENTS && points === (stated ?? points)) return { width, height, points };
  const expected = `WIDTH times HEIGHT to be ${stated ?? 'below 2^32'} points`;
  throw entries.error('POINTS', expected, `${width} times ${height}`);
}

function viewpointOf(entries: Entries): number[] {
  const pose = entries.words('VIEWPOINT', IDENTITY_POSE.length)?.map((word) => {
    const bytes = Buffer.from(word);
    const value = parseDecimal(bytes, 0, bytes.length);
    if (value !== undefined) return value;
    throw entries.error('VIEWPOINT', 'a number', describe(word));
  });
  return pose ?? [...IDENTITY_POSE];
}

/** Leaves `lines` at the start of the data. */
export function readHeader(source: OpenSource, lines: Lines): Header {
  const entries = new Entries(source, lines);
  const [word] = entries.words('DATA', 1)!;
  const data = ENCODINGS.find((encoding) => encoding === word.toLowerCase());
  if (!data) throw entries.error('DATA', `one of ${ENCODINGS.join(', ')}`, describe(word));
  const extent = extentOf(entries);
  const fields = fieldsOf(entries, extent.points);
  return { ...extent, fields, viewpoint: viewpointOf(entries), data };
}
