// The list of members of a ZIP archive, after PKWARE's APPNOTE. fflate's reader does not serve here:
// it wants the whole archive in memory, and neither checks nor shows the checksums.
import { pushItem } from '../../core/engine-limits.js';
import { decodeBytes } from '../files/bytes.js';
import type { OpenSource } from '../files/source.js';

const END = { signature: 'PK\x05\x06', size: 22, name: 'the end record of a ZIP archive' };
const LOCATOR = { signature: 'PK\x06\x07', size: 20, name: 'a ZIP64 locator' };
const END_64 = { signature: 'PK\x06\x06', size: 56, name: 'a ZIP64 end record' };
const ENTRY = { signature: 'PK\x01\x02', size: 46, name: 'a ZIP directory entry' };
const LOCAL = { signature: 'PK\x03\x04', size: 30, name: 'a ZIP member header' };
const LONGEST_COMMENT = 0xffff;
const ZIP64_FIELD = 1;
const SEE_ZIP64_FIELD = 0xffffffff;

export interface Member {
  name: string;
  isEncrypted: boolean;
  method: number;
  checksum: number;
  /** Where its data begins in the archive. */
  position: number;
  storedSize: number;
  size: number;
}

const read64 = (bytes: Buffer, at: number): number => Number(bytes.readBigUInt64LE(at));

function readRecord(source: OpenSource, position: number, kind: typeof END): Buffer {
  const record = source.read(position, kind.size, kind.name);
  if (record.toString('latin1', 0, 4) === kind.signature) return record;
  throw source.error(`byte ${position}`, kind.name, 'other bytes');
}

function findDirectory(source: OpenSource): { count: number; size: number; start: number } {
  const tailStart = Math.max(0, source.size - LOCATOR.size - END.size - LONGEST_COMMENT);
  const tail = source.read(tailStart, source.size - tailStart);
  const at = tail.lastIndexOf(END.signature, -END.size, 'latin1');
  if (at < 0) {
    throw source.error(`byte ${source.size}`, END.name, 'a truncated file, or another kind');
  }
  const locator = at - LOCATOR.size;
  if (locator >= 0 && tail.toString('latin1', locator, locator + 4) === LOCATOR.signature) {
    const end = readRecord(source, read64(tail, locator + 8), END_64);
    return { count: read64(end, 32), size: read64(end, 40), start: read64(end, 48) };
  }
  return {
    count: tail.readUInt16LE(at + 10),
    size: tail.readUInt32LE(at + 12),
    start: tail.readUInt32LE(at + 16),
  };
}

/** Replaces each number that did not fit in 32 bits by the next one in the ZIP64 extra field. */
function widen(numbers: number[], extras: Buffer): number[] {
  for (let at = 0; at + 4 <= extras.length; at += 4 + extras.readUInt16LE(at + 2)) {
    if (extras.readUInt16LE(at) !== ZIP64_FIELD) continue;
    const field = extras.subarray(at + 4, at + 4 + extras.readUInt16LE(at + 2));
    let used = 0;
    return numbers.map((number) =>
      number === SEE_ZIP64_FIELD && 8 * used + 8 <= field.length
        ? read64(field, 8 * used++)
        : number,
    );
  }
  return numbers;
}

/** The member that the directory entry at `position` describes, and where the next entry is. */
function readEntry(source: OpenSource, position: number): [Member, number] {
  const entry = readRecord(source, position, ENTRY);
  const [nameSize, extraSize, commentSize] = [28, 30, 32].map((at) => entry.readUInt16LE(at));
  const rest = source.read(position + ENTRY.size, nameSize + extraSize, ENTRY.name);
  const name = rest.subarray(0, nameSize);
  const narrow = [24, 20, 42].map((at) => entry.readUInt32LE(at));
  const [size, storedSize, headerStart] = widen(narrow, rest.subarray(nameSize));

  const header = readRecord(source, headerStart, LOCAL);
  const nameStart = headerStart + LOCAL.size;
  // No checksum covers a name, but it is stored twice.
  if (!source.read(nameStart, header.readUInt16LE(26), LOCAL.name).equals(name)) {
    throw source.error(`byte ${nameStart}`, 'the name that the ZIP directory gives', 'another');
  }
  const member = {
    name: decodeBytes(source.operation, name),
    isEncrypted: (entry.readUInt16LE(8) & 1) === 1,
    method: entry.readUInt16LE(10),
    checksum: entry.readUInt32LE(16),
    position: nameStart + nameSize + header.readUInt16LE(28),
    storedSize,
    size,
  };
  source.require(member.position, storedSize, 'a ZIP member');
  return [member, position + ENTRY.size + rest.length + commentSize];
}

export function listMembers(source: OpenSource): Member[] {
  const { count, size, start } = findDirectory(source);
  const place = `byte ${start}`;
  source.require(start, size, 'the ZIP directory');
  if (size > source.limits.maxHeaderBytes) throw source.pastLimit('maxHeaderBytes', place);
  const members: Member[] = [];
  let storedBytes = 0;
  for (let position = start; position < start + size;) {
    const [member, next] = readEntry(source, position);
    pushItem(source.operation, members, member);
    storedBytes += member.storedSize;
    position = next;
  }
  if (members.length !== count) throw source.error(place, `${count} members`, `${members.length}`);
  // Members that share their bytes would let a small file fill the memory.
  if (storedBytes > source.size) throw source.error(place, 'separate members', 'overlapping ones');
  return members;
}
