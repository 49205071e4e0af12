// Decodes the LZ4 frame format, in which pandas and pyarrow write Feather files unless told not to.
// apache-arrow leaves codecs to its callers.

const MAGIC = 0x184d2204;
const Flag = { dictionary: 1, contentSize: 8, blockChecksums: 16 };
const IS_STORED = 2 ** 31;
const CONTINUED = 15;
const SHORTEST_MATCH = 4;

/** Takes `length` literal bytes from `start` of the frame, then a match `distance` bytes back. */
type Sequence = (start: number, length: number, distance: number, matched: number) => void;

function walkBlock(frame: Buffer, start: number, end: number, visit: Sequence): void {
  let at = start;
  const extend = (nibble: number): number => {
    let length = nibble;
    for (let more = nibble === CONTINUED; more; more = frame[at++] === 255) {
      length += frame.readUInt8(at);
    }
    return length;
  };
  while (at < end) {
    const token = frame[at++];
    const length = extend(token >> 4);
    const literals = at;
    at += length;
    if (at > end) throw new RangeError('LZ4 literals pass the end of their block');
    if (at === end) {
      visit(literals, length, 0, 0);
      return;
    }
    const distance = frame.readUInt16LE(at);
    at += 2;
    visit(literals, length, distance, extend(token & CONTINUED) + SHORTEST_MATCH);
  }
}

function walkFrame(frame: Buffer, visit: Sequence): void {
  const flags = frame[4];
  if (frame.readUInt32LE(0) !== MAGIC || flags & Flag.dictionary) {
    throw new RangeError('not a self-contained LZ4 frame');
  }
  let at = flags & Flag.contentSize ? 15 : 7;
  for (let word; (word = frame.readUInt32LE(at)) !== 0;) {
    const [start, end] = [at + 4, at + 4 + (word % IS_STORED)];
    if (end > frame.length) throw new RangeError('an LZ4 block passes the end of its frame');
    if (word >= IS_STORED) visit(start, end - start, 0, 0);
    else walkBlock(frame, start, end, visit);
    at = flags & Flag.blockChecksums ? end + 4 : end;
  }
}

/** `reserve` is told the size first, and may throw. @throws RangeError for damaged data. */
export function decodeLz4(bytes: Uint8Array, reserve: (size: number) => void): Uint8Array {
  const frame = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  let size = 0;
  walkFrame(frame, (_, length, distance, matched) => {
    size += length;
    if (matched > 0 && (distance === 0 || distance > size)) {
      throw new RangeError('an LZ4 match begins outside the data');
    }
    size += matched;
  });
  reserve(size);

  const output = new Uint8Array(size);
  let at = 0;
  walkFrame(frame, (start, length, distance, matched) => {
    for (let i = 0; i < length; i++) output[at++] = frame[start + i];
    for (const end = at + matched; at < end; at++) output[at] = output[at - distance];
  });
  return output;
}
