// What SheetJS will take on the JavaScript heap, where nothing can watch it. The figures are measured.
import type * as Xlsx from '@e965/xlsx';
import { requireKey } from '../../../core/engine-limits.js';
import { characterBytesOf, countMatches, requireText } from '../../../core/engine-text.js';
import { requireHeap } from '../../../core/memory/heap.js';

/** Reading holds the XML, its pieces, and an object for each element. */
export const READ_BYTES = { byte: 3, element: 80, setting: 512, attribute: 24, escape: 160 };
const SETTINGS = /styles|workbook|\.rels$|Content_Types/i;

// Writing holds the XML twice: in pieces, and joined.
const COPIES = 2;
const WRITE_BYTES = { row: 320, sharedText: 400 };
const XML_LENGTH = { cell: 28, sharedIndex: 12, escape: 6 };
const ESCAPED = /[&<>'"\p{Cc}]/gu;

const [LESS_THAN, SLASH, EQUALS, AMPERSAND, UNDERSCORE, RETURN] = Buffer.from('</=&_\r');

/** The heap that it takes to parse the member `name`. */
export function bytesToRead(name: string, xml: Uint8Array): number {
  let [elements, attributes, escapes, mostEscapes] = [0, 0, 0, 0];
  for (let at = 0; at < xml.length; at++) {
    const byte = xml[at];
    if (byte === LESS_THAN) {
      if (xml[at + 1] !== SLASH) elements++;
      escapes = 0;
    } else if (byte === EQUALS) {
      attributes++;
    } else if (byte === AMPERSAND || byte === UNDERSCORE || byte === RETURN) {
      // Those of one text are replaced at a time.
      mostEscapes = Math.max(mostEscapes, ++escapes);
    }
  }
  const { byte, element, setting, attribute, escape } = READ_BYTES;
  const elementBytes = SETTINGS.test(name) ? setting : element;
  return (
    byte * xml.length + elementBytes * elements + attribute * attributes + escape * mostEscapes
  );
}

/** @throws MemoryError unless the heap has room to write these cells. */
export function requireRoomToWrite(operation: string, rows: readonly Xlsx.CellObject[][]): void {
  const texts = new Set<string>();
  let [sheetLength, textLength, characterBytes] = [0, 0, 1];
  for (const row of rows) {
    row.forEach(({ v: value }) => {
      const isText = typeof value === 'string';
      sheetLength += XML_LENGTH.cell + (isText ? XML_LENGTH.sharedIndex : String(value).length);
      if (!isText || texts.has(value)) return;
      requireKey(operation, texts.size, 'distinct texts');
      texts.add(value);
      textLength += value.length + XML_LENGTH.escape * countMatches(value, ESCAPED);
      characterBytes = Math.max(characterBytes, characterBytesOf(value));
    });
  }
  const objectBytes = WRITE_BYTES.row * rows.length + WRITE_BYTES.sharedText * texts.size;
  texts.clear();
  // Each part of the workbook is one string.
  requireText(operation, Math.max(sheetLength, textLength), 0);
  requireHeap(operation, objectBytes + COPIES * (sheetLength + characterBytes * textLength));
}
