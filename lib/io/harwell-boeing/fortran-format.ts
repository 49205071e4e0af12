// Fortran's formats, such as (1P,4D20.12), as far as they describe the input of numbers.

/** The columns of a line that hold one number. */
export interface Field {
  readonly start: number;
  readonly end: number;
  /** How many of the digits are decimals, in a number without a point. */
  readonly decimals: number;
  /** The power of ten by which a number without an exponent is too large. */
  readonly scale: number;
}

/** The fields of each line: first those of `opening`, then those of `repeating` over and over. */
export interface Format {
  readonly opening: readonly (readonly Field[])[];
  readonly repeating: readonly (readonly Field[])[];
}

type Edit =
  | { kind: 'number'; width: number; decimals: number }
  | { kind: 'scale' | 'skip' | 'tab'; amount: number }
  | { kind: 'line' };

const MOST_EDITS = 10_000;
const LONGEST_FORMAT = 200;
const ITEM = new RegExp(
  [
    /(?<scale>[+-]?\d+)P/,
    /(?<skip>\d*)X|TR(?<right>\d+)|T(?<tab>[1-9]\d*)/,
    /(?<repeat>[1-9]\d*)?(?:(?<mark>[(/])|(?<letter>E[SN]?|[IFDG])(?<width>[1-9]\d*)(?:\.(?<decimals>\d+)(?:E\d+(?![\d.]))?)?)/,
    /(?<close>\))|,|:|BN|S[PS]?/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gy',
);

function editOf(item: Partial<Record<string, string>>): Edit | undefined {
  const { scale, skip = item.right, tab, mark, letter, width, decimals = 0 } = item;
  if (scale !== undefined) return { kind: 'scale', amount: Number(scale) };
  if (skip !== undefined) return { kind: 'skip', amount: Number(skip || 1) };
  if (tab !== undefined) return { kind: 'tab', amount: Number(tab) - 1 };
  if (mark === '/') return { kind: 'line' };
  if (letter === undefined) return undefined;
  // In I5.3, the 3 only pads output.
  return { kind: 'number', width: Number(width), decimals: letter === 'I' ? 0 : Number(decimals) };
}

/** The edits with all repeats written out, and the one from which Fortran starts over. */
function expand(body: string): { edits: Edit[]; restart: number } | undefined {
  const edits: Edit[] = [];
  const groups: { first: number; repeat: number }[] = [];
  let [restart, consumed] = [0, 0];
  for (const match of body.matchAll(ITEM)) {
    consumed += match[0].length;
    const item: Partial<Record<string, string>> = match.groups!;
    const here = { first: edits.length, repeat: Number(item.repeat ?? 1) };
    if (item.mark === '(') {
      if (groups.push(here) === 1) restart = here.first;
      continue;
    }
    const edit = editOf(item);
    if (edit) edits.push(edit);
    const finished = item.close ? groups.pop() : here;
    if (!finished) return undefined;
    const run = edits.slice(finished.first);
    if (finished.first + Math.max(run.length, 1) * finished.repeat > MOST_EDITS) return undefined;
    for (let copy = 1; copy < finished.repeat; copy++) edits.push(...run);
  }
  return consumed === body.length && groups.length === 0 ? { edits, restart } : undefined;
}

function layOut(edits: Edit[], scale: number): Field[][] {
  const lines: Field[][] = [[]];
  let column = 0;
  for (const edit of edits) {
    if (edit.kind === 'number') {
      const { width, decimals } = edit;
      lines.at(-1)!.push({ start: column, end: column + width, decimals, scale });
      column += width;
    } else if (edit.kind === 'line') {
      lines.push([]);
      column = 0;
    } else if (edit.kind === 'scale') {
      scale = edit.amount;
    } else {
      column = edit.kind === 'tab' ? edit.amount : column + edit.amount;
    }
  }
  return lines.filter((fields) => fields.length > 0);
}

/** Parses a format with its parentheses. Undefined unless it is one for numbers. */
export function parseFormat(text: string): Format | undefined {
  if (text.length > LONGEST_FORMAT) return undefined;
  const expanded = expand(text.replace(/\s/g, '').toUpperCase().slice(1, -1));
  if (!expanded) return undefined;
  const { edits, restart } = expanded;
  // A scale factor lasts until the next one, even when the format starts over.
  const lastScale = edits.reduce((scale, edit) => (edit.kind === 'scale' ? edit.amount : scale), 0);
  const repeating = layOut(edits.slice(restart), lastScale);
  return repeating.length > 0 ? { opening: layOut(edits, 0), repeating } : undefined;
}

/** The fields of the line with this index. */
export function fieldsOf({ opening, repeating }: Format, line: number): readonly Field[] {
  return line < opening.length
    ? opening[line]
    : repeating[(line - opening.length) % repeating.length];
}
