// Splits a hyperslab into few transfers, and moves its elements in and out of those with gaps.
import { copyInto } from '../../primitives/copy.js';
import { checkDType } from '../../core/dtype.js';
import { Layout } from '../../core/layout.js';
import { Storage } from '../../core/memory/storage.js';
import type { Strided } from '../../core/native.js';
import type { Range } from '../../core/ranges.js';
import type { Variable } from './schema.js';

/** Small enough to be still in the cache when its bytes are swapped. */
export const PIECE_BYTES = 2 ** 18;
// Copying a page costs about as much as another system call.
const LARGEST_GAP = 4096;

interface Axis {
  readonly count: number;
  /** In bytes. */
  readonly stride: number;
}

/** One read or write. */
export interface Piece {
  /** The part of the file. */
  readonly position: number;
  readonly span: number;
  /** The part of the contiguous array, in bytes. */
  readonly start: number;
  readonly end: number;
  /** Where in the span the runs of adjacent bytes lie. Empty if the span is one run. */
  readonly axes: readonly Axis[];
  readonly run: number;
}

function* positionsOf(first: number, axes: readonly Axis[]): Generator<number> {
  const index = axes.map(() => 0);
  for (let position = first, axis = 0; axis >= 0;) {
    yield position;
    for (axis = axes.length - 1; axis >= 0; axis--) {
      position += axes[axis].stride;
      if (++index[axis] < axes[axis].count) break;
      position -= axes[axis].count * axes[axis].stride;
      index[axis] = 0;
    }
  }
}

/** Where the first element lies, and the axes that have more than one. */
function locate(variable: Variable, recordBytes: number, ranges: readonly Range[]) {
  const axes: Axis[] = [];
  let first = variable.begin;
  let pitch = variable.type.element.itemSize;
  for (let axis = ranges.length - 1; axis >= 0; axis--) {
    const { start, count, step } = ranges[axis];
    const { length } = variable.dimensions[axis];
    if (length === 0) pitch = recordBytes;
    first += start * pitch;
    if (count > 1) axes.unshift({ count, stride: step * pitch });
    pitch *= length;
  }
  return { first, axes };
}

/** The pieces in order, none of which spans more than `limit` bytes, a multiple of 8. */
export function* piecesOf(
  variable: Variable,
  recordBytes: number,
  ranges: readonly Range[],
  limit: number,
): Generator<Piece> {
  if (ranges.some(({ count }) => count === 0)) return;
  const { first, axes: outer } = locate(variable, recordBytes, ranges);
  let run = variable.type.element.itemSize;
  while (outer.at(-1)?.stride === run) run *= outer.pop()!.count;

  // Inner axes with small gaps join one piece; the outermost of them may do so in batches.
  const inner: Axis[] = [];
  let span = run;
  let batch = 0;
  for (let axis = outer.at(-1); axis && axis.stride - span <= LARGEST_GAP; axis = outer.at(-1)) {
    const fitting = Math.floor((limit - span) / axis.stride) + 1;
    if (fitting < 2) break;
    inner.unshift(outer.pop()!);
    batch = Math.min(fitting, axis.count);
    span += (axis.count - 1) * axis.stride;
  }

  let start = 0;
  for (const origin of positionsOf(first, outer)) {
    if (inner.length === 0) {
      for (let done = 0; done < run; done += limit) {
        const bytes = Math.min(limit, run - done);
        yield { position: origin + done, span: bytes, start, end: start + bytes, axes: [], run };
        start += bytes;
      }
      continue;
    }
    const [{ count, stride }, ...rest] = inner;
    for (let done = 0; done < count; done += batch) {
      const axes = [{ count: Math.min(batch, count - done), stride }, ...rest];
      const end = start + axes.reduce((bytes, axis) => bytes * axis.count, run);
      const partSpan = span - (count - axes[0].count) * stride;
      yield { position: origin + done * stride, span: partSpan, start, end, axes, run };
      start = end;
    }
  }
}

/** Copies a piece's elements between the bytes of its span and their contiguous form. */
export function copyPiece(
  operation: string,
  { axes, run }: Piece,
  direction: 'gather' | 'scatter',
  spanned: Buffer,
  packed: Buffer,
): void {
  // Records are aligned to four bytes only, so a double may have to travel as two words.
  const sizes = [run, spanned.byteOffset, packed.byteOffset, ...axes.map(({ stride }) => stride)];
  const width = [8, 4, 2].find((each) => sizes.every((size) => size % each === 0)) ?? 1;
  const word = checkDType(operation, `uint${8 * width}`);
  const layout = new Layout(
    [...axes.map(({ count }) => count), run / width],
    [...axes.map(({ stride }) => stride / width), 1],
  );
  const over = ({ buffer, byteOffset, length }: Buffer, wordLayout: Layout): Strided => ({
    storage: Storage.over(word, new word.array!(buffer, byteOffset, length / width)),
    layout: wordLayout,
    offset: 0,
  });
  const [inFile, inArray] = [over(spanned, layout), over(packed, layout.packed)];
  if (direction === 'gather') copyInto(operation, inArray, inFile);
  else copyInto(operation, inFile, inArray);
}
