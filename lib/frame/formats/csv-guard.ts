// The apostrophe that keeps text from being taken for a formula or a value, and its removal.
import { mapList } from '../../core/engine-limits.js';

// Text that already has apostrophes before such a start gets one more, so removal is exact.
const FORMULA = /^'*(?:[\t\r]|\s*[-=+@＝＋－＠])/;
const VALUE_START =
  /^\s*(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\W+)?(?:[-+−.,]*\d|(?:jan|feb|ma[ry]|apr|ju[nl]|aug|sep|oct|nov|dec)[a-z]*\W+\d)/i;
const VALUE_WORD =
  /^(?:[-+−]?(?:inf|infinity|na[nt]?|nan\(ind\))|true|false|null|none|#?n\/a|<na>|)$/i;

/** @internal Whether a reader might take this for a number, a date, a boolean or a missing cell. */
export function resemblesValue(text: string): boolean {
  return VALUE_START.test(text) || VALUE_WORD.test(text.trim());
}

/** Whether all but the formulas are values behind apostrophes. A lone '90s among words is not. */
function isMarkedAsText(texts: readonly string[]): boolean {
  const isMarked = (text: string) => text[0] === "'" && resemblesValue(text.replace(/^'+/, ''));
  return texts.every((text) => FORMULA.test(text) || isMarked(text));
}

/** @internal */
export function guardFormula(text: string): string {
  return FORMULA.test(text) ? `'${text}` : text;
}

/** @internal */
export function unguardFormula(text: string): string {
  return text[0] === "'" && FORMULA.test(text) ? text.slice(1) : text;
}

/** @internal Guards the distinct texts of a column: all if `mustMark`, which they must resemble. */
export function guardColumn(
  operation: string,
  texts: readonly string[],
  mustMark: boolean,
): string[] {
  return mapList(
    operation,
    texts,
    mustMark || isMarkedAsText(texts) ? (text) => `'${text}` : guardFormula,
  );
}

/** @internal Undoes {@link guardColumn}. */
export function unguardColumn(operation: string, texts: readonly string[]): string[] {
  return mapList(
    operation,
    texts,
    isMarkedAsText(texts) ? (text) => text.replace(/^'/, '') : unguardFormula,
  );
}
