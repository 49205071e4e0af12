// The passes over the body of a table. They are generators of native calls, so that one piece of
// code serves on this thread and in the background.
import { addon } from '../../core/addon.js';
import { checkIndex } from '../../core/arguments.js';
import { callNativeAsync } from '../../core/background/native-call.js';
import type { Signal } from '../../core/background/signal.js';
import { atOnce, nowAndInTurns, type Steps as LocalSteps } from '../../core/background/steps.js';
import { describe } from '../../core/describe.js';
import { ArgumentError } from '../../core/errors.js';
import { callNative, type Argument, type Strided } from '../../core/native.js';
import { DATE_ORDERS, DECIMAL_MARKS, Kind, SLOTS } from './kinds.js';
import type { DateOrder, DecimalMark, Slot } from './kinds.js';
import { findLayout, type TableLayout } from './layout.js';
import type { Settings } from './options.js';
import type { CsvText } from './text.js';

const CHUNK_BYTES = 2 ** 18;
const PLAN_FIELDS = 5;
const CAUSES = ['none', 'refusedCell', 'badQuote', 'shortRow', 'longRow', 'changedText'] as const;
const SHORT_DATE = /^\d\d?([-.])\d\d?\1\d\d\b/;
const YEAR_EXPECTED =
  "a year of four digits, or the option dateFormat (such as 'DD-MM-YY' or 'YY-MM-DD') to settle an ambiguous date";

interface Call {
  name: 'chunkCsv' | 'parseCsv';
  args: Argument[];
  outputCount: number;
}

/** It yields a native call and gets its result, or else yields long work for this thread. */
export type Steps<Result> = Generator<Call | { local: LocalSteps<void> }, Result, number>;

export function runSteps<Result>(operation: string, steps: Steps<Result>): Result {
  for (let result = 0; ;) {
    const { done, value } = steps.next(result);
    if (done) return value;
    if ('local' in value) atOnce(value.local);
    else result = callNative(operation, addon[value.name], ...value.args);
  }
}

export async function runStepsAsync<Result>(
  operation: string,
  steps: Steps<Result>,
  signal: Signal,
): Promise<Result> {
  for (let result = 0; ;) {
    const { done, value } = steps.next(result);
    if (done) return value;
    if ('local' in value) {
      await nowAndInTurns(value.local, signal);
    } else {
      const kernels = { now: addon[value.name], later: addon[`${value.name}Async`] };
      result = await callNativeAsync(operation, kernels, value.args, value.outputCount, signal);
    }
  }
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
    this.#chunks = text.scratch('int64', 2 * (count + 1));
  }

  static *open(text: CsvText, settings: Settings): Steps<Table> {
    const table = new Table(text, settings);
    const { start, end, width } = table.layout;
    if (width === 0) return table;
    const args = [...text.argumentsFor(table.layout), table.#chunks];
    table.rows = yield { name: 'chunkCsv', args, outputCount: 1 };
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
    const encoded = text.scratch('int32', PLAN_FIELDS * layout.width);
    const fields = (encoded.storage.entries(text.operation) as Int32Array).fill(0);
    for (let column = 0; column < layout.width; column++) fields[PLAN_FIELDS * column] = -1;
    plans.forEach(({ column, slot, mark, order, refused }, target) => {
      const choices = [
        SLOTS.indexOf(slot),
        DECIMAL_MARKS.indexOf(mark),
        DATE_ORDERS.indexOf(order),
      ];
      fields.set([target, ...choices, refused?.kinds ?? 0], PLAN_FIELDS * column);
    });
    const kinds = text.scratch('int32', layout.width);
    const fault = text.scratch('float64', 3);
    const args = [...text.argumentsFor(layout), this.#chunks, plans.length, encoded];
    args.push(Number(output.isByColumn), output.integerBits, output.slots, kinds, fault);
    const cause = CAUSES[yield { name: 'parseCsv', args, outputCount: 3 }];
    if (cause !== 'none') yield { local: this.#fail(cause, fault, plans) };
    const found = kinds.storage.entries(text.operation) as Int32Array;
    return plans.map(({ column }) => found[column]);
  }

  *#fail(
    cause: Exclude<(typeof CAUSES)[number], 'none'>,
    fault: Strided,
    plans: readonly Plan[],
  ): LocalSteps<never> {
    const { text, layout } = this;
    const [from, to, column] = fault.storage.entries(text.operation) as Float64Array;
    const start = layout.start + from;
    const opening = text.cell(start, Math.min(layout.start + to, start + 80));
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
