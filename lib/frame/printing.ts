// Frames and series as aligned, abridged tables.
import { checkInteger, checkOptions } from '../core/arguments.js';
import { describeShape } from '../core/describe.js';
import { requireHeap } from '../core/memory/heap.js';
import { DataFrame } from './data-frame/data-frame.js';
import { Labels, labelText } from './labels.js';
import type { Series } from './series/series.js';
import { cellTexts, oneLine, widthOf } from './terminal-text.js';

/** How much of a table is printed. */
export interface TableOptions {
  /** The most digits after the decimal point: 6 unless given. */
  precision?: number;
  /** A longer table shows only its ends: 20 rows unless given. */
  maxRows?: number;
  /** A wider table shows only its ends: 12 columns unless given. */
  maxColumns?: number;
}

const MAX_PRECISION = 100;
// A cell's text, its padded form, and its part of a line and of the table.
const CELL_BYTES = 160;
const GAP = '…';
const INSPECT = Symbol.for('nodejs.util.inspect.custom');

/** The positions to show, and how to mark the place of those that are left out. */
class Excerpt {
  readonly positions: Int32Array;
  private readonly gapAt: number | undefined;

  constructor(length: number, most: number) {
    const front = Math.ceil(most / 2);
    const skipped = Math.max(length - most, 0);
    this.positions = new Int32Array(length - skipped).map((_, i) => (i < front ? i : i + skipped));
    this.gapAt = skipped > 0 ? front : undefined;
  }

  get isAbridged(): boolean {
    return this.gapAt !== undefined;
  }

  withGap<Item>(items: Item[], gap: Item): Item[] {
    return this.gapAt === undefined ? items : items.toSpliced(this.gapAt, 0, gap);
  }

  /** The text of each level. An outer label is written once for its run. */
  labelTexts(labels: Labels, precision: number): string[][] {
    const levels = labels.take(this.positions).levels.map((level) => cellTexts(level, precision));
    const isRepeat = (depth: number, i: number) =>
      i !== this.gapAt && levels.slice(0, depth + 1).every((level) => level[i] === level[i - 1]);
    return levels.map((level, depth) =>
      level.map((text, i) => (depth < levels.length - 1 && isRepeat(depth, i) ? '' : text)),
    );
  }
}

function pad(texts: readonly string[], side: 'left' | 'right'): string[] {
  const width = texts.reduce((most, text) => Math.max(most, widthOf(text)), 0);
  return texts.map((text) => {
    const space = ' '.repeat(width - widthOf(text));
    return side === 'left' ? text + space : space + text;
  });
}

function format(operation: string, frame: DataFrame<unknown>, options?: TableOptions): string {
  const given = checkOptions(operation, options, ['precision', 'maxRows', 'maxColumns']);
  const precision = checkInteger(operation, 'precision', given.precision ?? 6, 0, MAX_PRECISION);
  const limit = (name: string, value: number) =>
    value === Infinity ? value : checkInteger(operation, name, value, 1);
  const rows = new Excerpt(frame.shape[0], limit('maxRows', given.maxRows ?? 20));
  const columns = new Excerpt(frame.shape[1], limit('maxColumns', given.maxColumns ?? 12));

  const cellCount =
    (rows.positions.length + 1) * (columns.positions.length + frame.rowLabels.depth);
  requireHeap(operation, CELL_BYTES * cellCount);

  const headers = columns.labelTexts(frame.columnLabels, precision);
  const stub = rows.labelTexts(frame.rowLabels, precision).map((texts, depth) => {
    const heading = headers.map(() => '').with(-1, oneLine(frame.rowLabels.names[depth] ?? ''));
    return pad([...heading, ...rows.withGap(texts, GAP)], 'left');
  });
  const body = Array.from(columns.positions, (position, i) => {
    const column = frame.data[position];
    const texts = rows.withGap(cellTexts(column.take(rows.positions), precision), GAP);
    return pad(
      [...headers.map((level) => level[i]), ...texts],
      column.isNumeric ? 'right' : 'left',
    );
  });
  const table = [
    ...stub,
    ...columns.withGap(
      body,
      stub[0].map(() => GAP),
    ),
  ];
  const lines = stub[0].map((_, line) =>
    table
      .map((texts) => texts[line])
      .join('  ')
      .trimEnd(),
  );
  if (rows.isAbridged || columns.isAbridged || frame.shape.includes(0)) {
    lines.push(`[${frame.shape[0]} rows × ${frame.shape[1]} columns]`);
  }
  return lines.filter((line, i) => line !== '' || i >= headers.length).join('\n');
}

function asFrame(table: DataFrame<unknown> | Series): DataFrame<unknown> {
  if (table instanceof DataFrame) return table;
  const name = table.name === undefined ? '' : labelText(table.name);
  return DataFrame.of([table.column], Labels.ofKeys([name]), table.labels);
}

export const printing = {
  /**
   * The labels and cells as aligned text. Of a large table, only the ends are shown.
   * @throws ArgumentError for an option out of range.
   */
  toString(this: DataFrame<unknown> | Series, options?: TableOptions): string {
    return format('toString', asFrame(this), options);
  },

  /**
   * Writes {@link toString} to the console.
   * @throws ArgumentError for an option out of range.
   */
  print(this: DataFrame<unknown> | Series, options?: TableOptions): void {
    console.log(format('print', asFrame(this), options));
  },
};

export const inspection: object = {
  [INSPECT](this: DataFrame<unknown> | Series, depth: number | null): string {
    const header =
      this instanceof DataFrame
        ? `DataFrame ${describeShape(this.shape)}`
        : `Series<${this.dtype}> [${this.size}]`;
    return (depth ?? 0) < 0 ? header : `${header}\n${format('inspect', asFrame(this))}`;
  },
};
