// Arrays as aligned, abridged text.
import { checkInteger, checkOptions } from '../core/arguments.js';
import { describeShape } from '../core/describe.js';
import { ArgumentError } from '../core/errors.js';
import { formatElement } from '../core/format-element.js';
import type { MDArray } from '../core/mdarray.js';

/** How numbers are printed. */
export interface PrintOptions {
  /** The most digits after the decimal point: 8 unless given. */
  precision?: number;
}

const DEFAULT_PRECISION = 8;
const MAX_PRECISION = 100;
const MAX_UNABRIDGED = 1000;
const MAX_SHOWN = 10_000;
const EDGE_ITEMS = 3;
const LINE_WIDTH = 80;
const GAP = -1;

/** The indices to show along each axis, with GAP where some are left out. */
function shownIndices({ shape, size }: MDArray): number[][] {
  const edge = size > MAX_UNABRIDGED ? EDGE_ITEMS : Infinity;
  const run = (start: number, length: number): number[] =>
    Array.from({ length }, (_, i) => start + i);
  const shown: number[][] = [];
  let count = 1;
  for (const length of shape.toReversed()) {
    const indices =
      length > 2 * edge ? [...run(0, edge), GAP, ...run(length - edge, edge)] : run(0, length);
    count *= Math.min(length, 2 * edge);
    // With many short axes, even the edges are too much.
    shown.unshift(count > MAX_SHOWN && length > 1 ? [0, GAP] : indices);
  }
  return shown;
}

/** Pads the items to one width, with the decimal points of plain floats in line. */
function align(items: readonly string[], areFloats: boolean): string[] {
  const byPoint = areFloats && !items.some((item) => /e|Inf/.test(item));
  const split = items.map((item) => {
    const point = byPoint ? item.search(/\.|$/) : item.length;
    return [item.slice(0, point), item.slice(point)];
  });
  const [left, right] = [0, 1].map((side) => Math.max(...split.map((parts) => parts[side].length)));
  return split.map(([whole, fraction]) => whole.padStart(left) + fraction.padEnd(right));
}

function wrapRow(items: readonly string[], indent: number): string {
  const width = Math.max(...items.map((item) => item.length)) + 2;
  const perLine = Math.max(Math.floor((LINE_WIDTH - indent) / width), 1);
  const lines: string[] = [];
  for (let i = 0; i < items.length; i += perLine)
    lines.push(items.slice(i, i + perLine).join(', '));
  return lines.join(`,\n${' '.repeat(indent)}`);
}

function formatGrid(operation: string, array: MDArray, precision: number): string {
  const { storage, type, layout } = array;
  // Even an empty array is refused once disposed of.
  storage.values(operation);
  if (layout.size === 0) return '[]';
  const shown = shownIndices(array);
  const positions = shown.reduce(
    (starts, indices, axis) =>
      starts.flatMap((start) =>
        indices.filter((i) => i !== GAP).map((i) => start + i * layout.strides[axis]),
      ),
    [array.offset],
  );
  const texts = positions.map((at) => formatElement(type, storage.read(operation, at), precision));
  const items = align(texts, type.kind === 'float');
  let next = 0;
  const render = (axis: number): string => {
    if (axis === layout.rank) return items[next++];
    const parts = shown[axis].map((i) => (i === GAP ? '...' : render(axis + 1)));
    const breaks = '\n'.repeat(layout.rank - 1 - axis);
    const indent = axis + 1;
    return `[${breaks ? parts.join(`,${breaks}${' '.repeat(indent)}`) : wrapRow(parts, indent)}]`;
  };
  return render(0);
}

/** The precision that a user's options ask for. */
export function precisionOf(operation: string, options: PrintOptions | undefined): number {
  const { precision = DEFAULT_PRECISION } = checkOptions(operation, options, ['precision']);
  return checkInteger(operation, 'precision', precision, 0, MAX_PRECISION);
}

/** What `console.log` shows for an array or a matrix. It never throws for a disposed one. */
export function inspectArray(className: string, array: MDArray, depth = 0): string {
  const header = `${className}<${array.dtype}> ${describeShape(array.shape)}`;
  if (depth < 0) return header;
  try {
    return `${header}\n${formatGrid('inspect', array, DEFAULT_PRECISION)}`;
  } catch (error) {
    if (error instanceof ArgumentError) return `${header} (disposed)`;
    throw error;
  }
}

export const printing = {
  /**
   * The elements as aligned text. Past 1,000 elements, only the ends of each axis are shown.
   * @throws ArgumentError for a precision outside 0 to 100.
   */
  toString(this: MDArray, options?: PrintOptions): string {
    return formatGrid('toString', this, precisionOf('toString', options));
  },

  /**
   * Writes {@link toString} to the console.
   * @throws ArgumentError for a precision outside 0 to 100.
   */
  print(this: MDArray, options?: PrintOptions): void {
    console.log(formatGrid('print', this, precisionOf('print', options)));
  },
};

export const inspection: object = {
  [Symbol.for('nodejs.util.inspect.custom')](this: MDArray, depth: number): string {
    return inspectArray('MDArray', this, depth);
  },
};
