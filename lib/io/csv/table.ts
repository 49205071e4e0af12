// The passes over the body of a table. They are generators of native calls, so that one piece of
// code serves on this thread and in the background.
import { checkIndex } from '../../core/arguments.js';
import type { Signal } from '../../core/background/signal.js';
import { atOnce, nowAndInTurns, type Steps as LocalSteps } from '../../core/background/steps.js';
import { native } from '../../core/contract/calls.js';
import * as c from '../../core/contract/constants.js';
import { describe } from '../../core/describe.js';
import { ArgumentError } from '../../core/errors.js';
import type { Strided } from '../../core/native.js';
import { type DateOrder, type DecimalMark, Kind, type Slot } from './kinds.js';
import { findLayout, type TableLayout } from './layout.js';
import type { Settings } from './options.js';
import type { CsvText } from './text.js';

const CHUNK_BYTES = 2 ** 18;
const SHORT_DATE = /^\d\d?([-.])\d\d?\1\d\d\b/;
const YEAR_EXPECTED =
  "a year of four digits, or the option dateFormat (such as 'DD-MM-YY' or 'YY-MM-DD') to settle an ambiguous date";

const MARKS = { '.': c.DecimalMark.point, ',': c.DecimalMark.comma };
const ORDERS = {
  dmy: c.DateOrder.dayFirst,
  mdy: c.DateOrder.monthFirst,
  ymd: c.DateOrder.yearFirst,
};

/** A native call, in its two forms. */
interface Call<Result> {
  now(): Result;
  later(signal: Signal): Promise<Result>;
}

/** It yields a native call and gets its result, or else yields long work for this thread. */
export type Steps<Result> = Generator<Call<unknown> | { local: LocalSteps<void> }, Result, unknown>;

function* perform<Result>(call: Call<Result>): Steps<Result> {
  return (yield call) as Result;
}

export function runSteps<Result>(_operation: string, steps: Steps<Result>): Result {
  let step = steps.next();
  while (!step.done) {
    const { value } = step;
    step = steps.next('local' in value ? atOnce<unknown>(value.local) : value.now());
  }
  return step.value;
}

export async function runStepsAsync<Result>(
  _operation: string,
  steps: Steps<Result>,
  signal: Signal,
): Promise<Result> {
  let step = steps.next();
  while (!step.done) {
    const { value } = step;
    step = steps.next(
      await ('local' in value ? nowAndInTurns(value.local, signal) : value.later(signal)),
    );
  }
  return step.value;
}

/** How to read one column. */
export interface Plan {
  column: number;
  slot: Slot;
  mark: DecimalMark;
  order: DateOrder;
  /** The kinds of cell that are an error, and what that error says was expected. */
  refused?: { kinds: number; expected: string };
}

/** Eight bytes for each row of each plan. */
export interface Output {
  slots: Strided;
  isByColumn: boolean;
  integerBits: number;
}

/** Blank names become `column3`, and repeated ones `name_2`, in ways that the file does not use. */
function distinctNames(names: readonly string[]): string[] {
  const reserved = new Set(names);
  const counts = new Map<string, number>();
  return names.map((given, column) => {
    const base = given || `column${column}`;
    let count = (counts.get(base) ?? 0) + 1;
    let name = count === 1 ? base : `${base}_${count}`;
    while (name !== given && reserved.has(name)) name = `${base}_${++count}`;
    counts.set(base, count);
    reserved.add(name);
    return name;
  });
}

export class Table {
  readonly text: CsvText;
  readonly settings: Settings;
  readonly layout: TableLayout;
  rows = 0;
  readonly #chunks: Strided;
  #names: string[] | undefined;

  private constructor(text: CsvText, settings: Settings) {
    this.text = text;
    this.settings = settings;
    this.layout = findLayout(text, settings);
    const count = Math.floor((this.layout.end - this.layout.start) / CHUNK_BYTES) + 1;
    this.#chunks = text.scratch('int64', c.ChunkFields.length * (count + 1));
  }

  static *open(text: CsvText, settings: Settings): Steps<Table> {
    const table = new Table(text, settings);
    const { start, end, width } = table.layout;
    if (width === 0) return table;
    const call = { table: text.tableOf(table.layout), chunks: table.#chunks };
    table.rows = yield* perform({
      now: () => native.chunkCsv(text.operation, call),
      later: (signal) => native.chunkCsvAsync(text.operation, call, signal),
    });
    // Too few bytes for so many cells: find the short row before making room for them all.
    if (table.rows * width > end - start + 1) {
      yield* table.read([], {
        slots: text.scratch('float64', 1),
        isByColumn: false,
        integerBits: 64,
      });
    }
    return table;
  }

  get names(): string[] {
    return (this.#names ??= distinctNames(
      this.layout.names ?? new Array<string>(this.layout.width).fill(''),
    ));
  }

  /** The columns that the options ask for. */
  *selection(): Steps<number[]> {
    const { operation } = this.text;
    const { width } = this.layout;
    const { columns } = this.settings;
    if (!columns) {
      const length = (yield* this.#endsInDelimiter()) ? width - 1 : width;
      return Array.from({ length }, (_, column) => column);
    }
    const byName = new Map(this.names.map((name, column) => [name, column]));
    return columns.map((column) => {
      if (typeof column === 'number') return checkIndex(operation, column, width, 'a column');
      const found = byName.get(column);
      if (found !== undefined) return found;
      const expected = this.layout.names
        ? `a column among ${this.names.slice(0, 20).map(describe).join(', ')}`
        : 'a column index, as the table has no header';
      throw ArgumentError.of(operation, expected, describe(column));
    });
  }

  /** Whether a delimiter ends every row, so that the last column is only its trace. */
  *#endsInDelimiter(): Steps<boolean> {
    const { text, layout } = this;
    if (this.settings.keepEmpty || this.rows === 0 || !layout.hasOpenEnd) return false;
    const last: Plan = { column: layout.width - 1, slot: 'double', mark: '.', order: undefined };
    const slots = text.scratch('float64', this.rows);
    const [kinds] = yield* this.read([last], { slots, isByColumn: false, integerBits: 64 });
    return kinds === Kind.empty;
  }

  /** Reads the planned columns, which are distinct, and returns the kinds of cell in each. */
  *read(plans: readonly Plan[], output: Output): Steps<number[]> {
    const { text, layout } = this;
    if (this.rows === 0) return plans.map(() => 0);
    const kinds = text.scratch('int32', layout.width);
    const fault = text.scratch('float64', c.FaultFields.length);
    const call = {
      table: text.tableOf(layout),
      chunks: this.#chunks,
      targets: plans.length,
      plans: this.#encode(plans),
      isByColumn: output.isByColumn,
      integerBits: output.integerBits,
      out: output.slots,
      kinds,
      fault,
    };
    const cause = yield* perform({
      now: () => native.parseCsv(text.operation, call),
      later: (signal) => native.parseCsvAsync(text.operation, call, signal),
    });
    if (cause !== 'none') yield { local: this.#fail(cause, fault, plans) };
    const found = kinds.storage.entries(text.operation) as Int32Array;
    return plans.map(({ column }) => found[column]);
  }

  #encode(plans: readonly Plan[]): Strided {
    const { text, layout } = this;
    const field = c.PlanFields;
    const encoded = text.scratch('int32', field.length * layout.width);
    const fields = (encoded.storage.entries(text.operation) as Int32Array).fill(0);
    for (let at = 0; at < fields.length; at += field.length) fields[at + field.target] = -1;
    plans.forEach(({ column, slot, mark, order, refused }, target) => {
      const at = field.length * column;
      fields[at + field.target] = target;
      fields[at + field.format] = c.CellFormat[slot];
      fields[at + field.mark] = mark ? MARKS[mark] : c.DecimalMark.unknown;
      fields[at + field.order] = order ? ORDERS[order] : c.DateOrder.unknown;
      fields[at + field.refusedKinds] = refused?.kinds ?? 0;
    });
    return encoded;
  }

  *#fail(
    cause: Exclude<c.CsvFault, 'none'>,
    fault: Strided,
    plans: readonly Plan[],
  ): LocalSteps<never> {
    const { text, layout } = this;
    const fields = fault.storage.entries(text.operation) as Float64Array;
    const start = layout.start + fields[c.FaultFields.start];
    const column = fields[c.FaultFields.column];
    const opening = text.cell(
      start,
      Math.min(layout.start + fields[c.FaultFields.end], start + 80),
    );
    const cell = describe(opening);
    const plan = plans.find((each) => each.column === column);
    const isYearUnclear = !plan?.order && SHORT_DATE.test(opening);
    const row = `${layout.width} cells parted by ${describe(layout.delimiter)}, as in the first row`;
    const hint = 'see the options delimiter, decimal and skipRows';
    const [expected, got] = {
      refusedCell: [isYearUnclear ? YEAR_EXPECTED : (plan?.refused?.expected ?? ''), cell],
      badQuote: ['a closing quote at the end of the cell', `none in ${cell}`],
      shortRow: [row, `${column + 1}; ${hint}`],
      longRow: [row, `more; ${hint}`],
      changedText: ['the rows that were counted', 'others'],
    }[cause];
    throw yield* text.error(start, column, expected, got);
  }
}
