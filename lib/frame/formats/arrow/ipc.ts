// The batches of an IPC file or stream.
import zlib from 'node:zlib';
import type * as Arrow from 'apache-arrow';
import type { OpenSource } from '../../../io/files/source.js';
import { decodeLz4 } from './lz4.js';
import { verifyIpc } from './verify.js';

type Decompress = (bytes: Uint8Array, options: { maxOutputLength: number }) => Uint8Array;

const PLACE = 'a compressed buffer';

function decodeZstd(source: OpenSource, bytes: Uint8Array): Uint8Array {
  const decompress = (zlib as { zstdDecompressSync?: Decompress }).zstdDecompressSync;
  if (!decompress) throw source.error(PLACE, 'LZ4', 'Zstandard, which needs Node 22.15');
  const maxOutputLength = Math.min(source.limits.maxExpandedBytes, 2 ** 32);
  const output = decompress(bytes, { maxOutputLength });
  source.expand(output.length, PLACE);
  // Typed arrays need an alignment that a piece of Node's pool may lack.
  return new Uint8Array(output);
}

/** apache-arrow has one registry of codecs for the process. Ours are there only while `read` runs. */
function withCodecs<Result>(arrow: typeof Arrow, source: OpenSource, read: () => Result): Result {
  const { compressionRegistry: registry, CompressionType } = arrow;
  const reserve = (size: number): void => {
    source.expand(size, PLACE);
  };
  const codecs = [
    { type: CompressionType.LZ4_FRAME, decode: (bytes: Uint8Array) => decodeLz4(bytes, reserve) },
    { type: CompressionType.ZSTD, decode: (bytes: Uint8Array) => decodeZstd(source, bytes) },
  ].map((codec) => ({ ...codec, previous: registry.get(codec.type) }));
  for (const { type, decode } of codecs) registry.set(type, { decode });
  try {
    return read();
  } finally {
    for (const { type, previous } of codecs) registry.set(type, previous!);
  }
}

/** The batches are views of the source's bytes. */
export function readIpc(
  arrow: typeof Arrow,
  source: OpenSource,
): { schema: Arrow.Schema; batches: Arrow.RecordBatch[] } {
  verifyIpc(source);
  const { buffer, byteOffset, length } = source.all();
  const view = new Uint8Array(buffer, byteOffset, length);
  const aligned = byteOffset % 8 === 0 ? view : view.slice();
  return withCodecs(arrow, source, () => {
    const reader = arrow.RecordBatchReader.from(aligned).open();
    return { schema: reader.schema, batches: [...reader] };
  });
}
