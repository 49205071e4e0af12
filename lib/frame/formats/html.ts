// The format 'html', which is only written.
import { checkFlag, checkOptions } from '../../core/arguments.js';
import { listOf, mapList, requireList } from '../../core/engine-limits.js';
import { joinText, replaceText } from '../../core/engine-text.js';
import type { DataFrame } from '../data-frame/data-frame.js';
import type { Labels } from '../labels.js';
import { cellTexts } from './cell-text.js';

/** The options for writing a frame as an HTML table. */
export interface HtmlOptions {
  /** Whether to show the row labels. True unless given. */
  index?: boolean;
}

const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

function element(
  operation: string,
  tag: string,
  text: string | null | undefined,
  attributes = '',
): string {
  const escaped = replaceText(operation, text ?? '', /[&<>"']/g, (mark) => ENTITIES[mark]);
  return `<${tag}${attributes}>${escaped}</${tag}>`;
}

/** For each level, a heading at each position: empty where the one before spans it. */
function headings(operation: string, labels: Labels, scope: 'row' | 'col'): string[][] {
  requireList(operation, labels.length);
  const startsRun = new Array<boolean>(labels.length).fill(false);
  return labels.levels.map((level, depth) => {
    const texts = cellTexts(operation, level);
    texts.forEach((text, i) => {
      startsRun[i] ||= depth === labels.depth - 1 || text !== texts[i - 1];
    });
    return listOf(operation, texts.length, (i) => {
      if (!startsRun[i]) return '';
      let span = 1;
      while (i + span < texts.length && !startsRun[i + span]) span++;
      return element(operation, 'th', texts[i], span > 1 ? ` ${scope}span="${span}"` : '');
    });
  });
}

function toTable(frame: DataFrame, options: HtmlOptions, operation: string): string {
  const { index } = checkOptions(operation, options, ['index']);
  const { rowLabels, columnLabels } = frame;
  const hasLabels = checkFlag(operation, 'index', index, true);
  const stubs = hasLabels ? headings(operation, rowLabels, 'row') : [];
  const columns = frame.data.map((column) => cellTexts(operation, column));
  const line = (cells: string[]) => `    <tr>${joinText(operation, cells)}</tr>\n`;
  const head = headings(operation, columnLabels, 'col').map((cells, depth) => {
    const isLowest = depth === columnLabels.depth - 1;
    const corner = stubs.map((_, level) =>
      element(operation, 'th', isLowest ? rowLabels.names[level] : ''),
    );
    return line([...corner, ...cells]);
  });
  const body = listOf(operation, rowLabels.length, (row) =>
    line([
      ...stubs.map((level) => level[row]),
      ...mapList(operation, columns, (texts) => element(operation, 'td', texts[row])),
    ]),
  );
  const opening = `<table>\n  <thead>\n${head.join('')}  </thead>\n  <tbody>\n`;
  requireList(operation, body.length);
  return joinText(operation, [opening].concat(body, '  </tbody>\n</table>\n'));
}

export const htmlFormat = {
  extensions: ['.html', '.htm'],
  to: toTable,
  /** A file declares no encoding, so it has nothing but ASCII. */
  serialize(frame: DataFrame, options: HtmlOptions, operation: string): string {
    const table = toTable(frame, options, operation);
    return replaceText(
      operation,
      table,
      /[\u{a0}-\u{10ffff}]/gu,
      (mark) => `&#${mark.codePointAt(0)!};`,
    );
  },
};
