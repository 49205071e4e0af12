// The contents of one member of a ZIP archive.
import { describe } from '../../core/describe.js';
import type { OpenSource } from '../files/source.js';
import { Stream } from '../files/stream.js';
import { crc32 } from './checksum.js';
import type { Member } from './directory.js';

export const STORED = 0;
export const DEFLATED = 8;
const SKIPPED_AT_ONCE = 2 ** 20;

function inflate(source: OpenSource, member: Member, label: string): Buffer {
  if (member.size > source.limits.maxExpandedBytes) {
    throw source.pastLimit('maxExpandedBytes', label);
  }
  return source.inflate(source.read(member.position, member.storedSize), 'deflate', label);
}

/** Returns what `read` makes of a member, once its size and its checksum have proved right. */
export function readMember<Result>(
  source: OpenSource,
  member: Member,
  read: (stream: Stream) => Result,
): Result {
  const { method, size } = member;
  const label = `member ${describe(member.name)}`;
  if (member.isEncrypted) throw source.error(label, 'plain data', 'encrypted data');
  if (method !== STORED && method !== DEFLATED) {
    throw source.error(label, 'stored or deflated data', `compression method ${method}`);
  }
  const contents = method === DEFLATED ? inflate(source, member, label) : undefined;
  const realSize = contents?.length ?? member.storedSize;
  if (realSize !== size) throw source.error(label, `${size} bytes`, String(realSize));

  let checksum = 0;
  const stream = new Stream(source, {
    label,
    start: contents ? 0 : member.position,
    size,
    contents,
    observe: (bytes) => (checksum = crc32(bytes, checksum)),
  });
  const result = read(stream);
  while (stream.remaining > 0) stream.take(Math.min(stream.remaining, SKIPPED_AT_ONCE), 'data');
  if (checksum === member.checksum) return result;
  const [wanted, found] = [member.checksum, checksum].map((sum) => sum.toString(16));
  throw source.error(label, `the checksum ${wanted}`, `${found}: the data is damaged`);
}
