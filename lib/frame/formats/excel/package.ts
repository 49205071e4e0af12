// SheetJS inflates without bounds and checks no checksums, so it never sees the file itself: it is
// given an archive of the parts that hold cells, which our own ZIP reader has checked and expanded.
import type * as Fflate from 'fflate';
import { describe } from '../../../core/describe.js';
import { mapList } from '../../../core/engine-limits.js';
import { requireText } from '../../../core/engine-text.js';
import { requireHeap } from '../../../core/memory/heap.js';
import type { OpenSource } from '../../../io/files/source.js';
import { toUtf8 } from '../../../io/files/text.js';
import { listMembers } from '../../../io/zip/directory.js';
import { readMember } from '../../../io/zip/member.js';
import { bytesToRead, READ_BYTES } from './heap-needs.js';

const NEEDED =
  /^(\[Content_Types\]\.xml|(xl\/)?_rels\/[^/]*\.rels|xl\/(worksheets\/)?[^/]+\.xml)$/i;
const COMPOUND_FILE = Buffer.of(0xd0, 0xcf, 0x11, 0xe0);
// SheetJS makes an object for each cell that a link covers, and a link may cover a whole sheet.
const LINK = /<(?:\w+:)?hyperlink(?=\s)/g;
const ROOT = /<([\w:]{1,64})[^<>]*>/;
// What the two ZIP libraries hold for a member.
const PART_BYTES = 1024;

/** @throws FormatError for a damaged archive, or one past the limits; MemoryError. */
export function checkedPackage(source: OpenSource): Uint8Array {
  if (source.read(0, COMPOUND_FILE.length, 'a workbook').equals(COMPOUND_FILE)) {
    throw source.error('byte 0', 'an .xlsx workbook', 'an .xls or password-protected one');
  }
  const members = listMembers(source).filter(({ name }) => NEEDED.test(name.replaceAll('\\', '/')));
  const size = members.reduce((sum, member) => sum + member.size, 0);
  if (size > source.limits.maxExpandedBytes) throw source.pastLimit('maxExpandedBytes', 'its XML');
  requireHeap(source.operation, READ_BYTES.byte * size);

  let heapBytes = 0;
  const parts = mapList(source.operation, members, (member): [string, Uint8Array] => {
    const bytes = readMember(source, member, (stream) => stream.take(member.size, 'XML'));
    const utf8 = toUtf8(source, bytes, undefined);
    heapBytes += PART_BYTES + bytesToRead(member.name, utf8);
    requireHeap(source.operation, heapBytes);
    requireText(source.operation, utf8.length, 1);
    const xml = utf8.toString('latin1');
    // SheetJS would take a sheet that is cut short for an empty one.
    const [tag, root] = ROOT.exec(xml) ?? ['', ''];
    if (!tag.endsWith('/>') && !xml.includes(`</${root}`)) {
      throw source.error(`member ${describe(member.name)}`, 'whole XML', 'some that is cut short');
    }
    return [member.name.replaceAll('\\', '/'), Buffer.from(xml.replace(LINK, '<link'), 'latin1')];
  });
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded on first use
  const { zipSync } = require('fflate') as typeof Fflate;
  return zipSync(Object.fromEntries(parts), { level: 0 });
}
