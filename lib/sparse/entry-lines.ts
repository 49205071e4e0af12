// Stored entries as lines of text.
import { describeShape } from '../core/describe.js';

const MAX_SHOWN = 20;

/** A line for each of `count` entries, or for the first and the last few of many. */
export function entryLines(
  count: number,
  entryAt: (position: number) => { index: readonly number[]; text: string },
): string[] {
  const hidden = Math.max(count - MAX_SHOWN, 0);
  const lines = Array.from({ length: count - hidden }, (_, line) => {
    const { index, text } = entryAt(line < MAX_SHOWN / 2 ? line : line + hidden);
    return `  ${describeShape(index)}  ${text}`;
  });
  if (hidden > 0) lines.splice(MAX_SHOWN / 2, 0, '  ...');
  return lines;
}
