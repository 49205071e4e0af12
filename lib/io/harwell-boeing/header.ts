// The four or five lines that open a Harwell-Boeing or Rutherford-Boeing file.
import { checkStatedShape } from '../matrices/assemble.js';
import { countsOf, type Lines } from '../matrices/lines.js';
import type { Symmetry } from '../matrices/symmetry.js';
import type { Block } from './blocks.js';
import { parseFormat } from './fortran-format.js';

// With Q, the values are in another file.
const FIELDS = { R: 'real', C: 'complex', I: 'integer', P: 'pattern', Q: 'pattern' } as const;
const SYMMETRIES = {
  U: 'general',
  R: 'general',
  S: 'symmetric',
  Z: 'skew-symmetric',
  H: 'hermitian',
} as const;
const TYPE_LINE = /^\s*([RCIPQ])([URSZH])([AE])\s(.*)/;
// What follows may be a card's label.
const COUNTS_WIDTH = 72;

export interface Header {
  readonly field: (typeof FIELDS)[keyof typeof FIELDS];
  readonly symmetry: Symmetry;
  readonly isElemental: boolean;
  readonly rows: number;
  /** The number of columns, or of elements. */
  readonly groups: number;
  readonly indexCount: number;
  /** The number of values in all elements, or 0. */
  readonly elementValues: number;
  readonly pointers: Block;
  readonly indices: Block;
  /** Undefined for a pattern. */
  readonly values: Block | undefined;
  /** Whether right-hand sides, or values that a pattern does not use, follow the matrix. */
  readonly hasMore: boolean;
}

function readLineCounts(lines: Lines): number[] {
  const expected = 'the four or five line counts of a Harwell-Boeing header';
  const take = (): string => lines.take(expected).slice(0, COUNTS_WIDTH);
  const first = take();
  if (/^\s*%+MatrixMarket/i.test(first)) {
    throw lines.error('a Harwell-Boeing file', 'a Matrix Market file (use readMatrixMarket)');
  }
  const afterFirst = lines.end;
  let counts = countsOf(take());
  if (!counts && countsOf(first)) {
    // The title was blank.
    counts = countsOf(first);
    lines.seek(afterFirst);
  }
  if (!counts || counts.length < 3 || counts.length > 5) throw lines.unexpected(expected);
  return counts;
}

/** The outermost groups in parentheses, wherever in the line they stand. */
function formatsIn(line: string): string[] {
  const formats: string[] = [];
  for (let at = 0, start = 0, depth = 0; at < line.length && formats.length < 3; at++) {
    if (line[at] === '(' && depth++ === 0) start = at;
    if (line[at] === ')' && --depth === 0) formats.push(line.slice(start, at + 1));
  }
  return formats;
}

export function readHeader(lines: Lines): Header {
  const [, pointerLines, indexLines, valueLines = 0, rightSideLines = 0] = readLineCounts(lines);

  const expected = 'a matrix type such as RUA, and the counts of rows, columns and entries';
  const type = TYPE_LINE.exec(lines.take(expected).slice(0, COUNTS_WIDTH).toUpperCase());
  const sizes = type && countsOf(type[4]);
  if (!sizes || sizes.length < 3 || sizes.length > 4) throw lines.unexpected(expected);
  const [rows, groups, indexCount, elementValues = 0] = sizes;
  const field = FIELDS[type[1] as keyof typeof FIELDS];
  const symmetry = SYMMETRIES[type[2] as keyof typeof SYMMETRIES];
  const isElemental = type[3] === 'E';
  if (isElemental && type[2] === 'R') {
    throw lines.error('an assembled matrix or square elements', 'rectangular elements');
  }
  checkStatedShape(lines, symmetry, [rows, isElemental ? rows : groups]);
  if (groups + indexCount > lines.text.length) {
    const claim = `${groups + 1} pointers and ${indexCount} indices`;
    throw lines.error(claim, `a file of only ${lines.text.length} bytes`);
  }

  const formats = formatsIn(lines.take('a line of Fortran formats'));
  const block = (position: number, name: string, lineCount: number): Block => {
    const formatText = formats.at(position) ?? '';
    const format = parseFormat(formatText);
    if (!format) throw lines.unexpected(`a Fortran format for the ${name}`);
    return { name, format, formatText, lineCount };
  };
  const pointers = block(0, 'pointers', pointerLines);
  const indices = block(1, 'indices', indexLines);
  const values = field === 'pattern' ? undefined : block(2, 'values', valueLines);

  // The line that describes right-hand sides begins with a letter, as no line of pointers does.
  const afterFormats = lines.end;
  const hasRightSides = /^\s*[FM]/i.test(lines.next() ?? '');
  if (!hasRightSides) lines.seek(afterFormats);
  const hasMore = hasRightSides || rightSideLines > 0 || (!values && valueLines > 0);

  const counts = { rows, groups, indexCount, elementValues };
  return { field, symmetry, isElemental, ...counts, pointers, indices, values, hasMore };
}
