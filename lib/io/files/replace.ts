// Writes a file so that readers see either all of the old one or all of the new.
import fs from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { pushItem } from '../../core/engine-limits.js';
import { reserveRange } from './native-range.js';
import { checkPath } from './path.js';
import { ifPermitted, IS_RESTRICTED } from './permission.js';
import { removeAbandoned, temporaryName } from './temporary.js';

// One write takes less than 2^31 bytes.
const LARGEST_WRITE = 2 ** 30;
const LEAST_RESERVED = 2 ** 20;

/** Takes the next piece of a file. Text is stored as UTF-8. Pieces should be large. */
export type Append = (piece: Uint8Array | string) => void;

/** Writes all of `bytes`, at `position` or else where the last write ended. */
export function writeFully(descriptor: number, bytes: Uint8Array, position?: number): void {
  for (let done = 0; done < bytes.length;) {
    const length = Math.min(bytes.length - done, LARGEST_WRITE);
    done += fs.writeSync(
      descriptor,
      bytes,
      done,
      length,
      position === undefined ? null : position + done,
    );
  }
}

/** Where a chain of links, which must have no loop, leads. The file need not exist yet. */
function followLinks(path: string): string {
  if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return followLinks(resolve(fs.realpathSync(dirname(path)), fs.readlinkSync(path)));
}

/** An open temporary file, and the file whose place it is to take. */
interface Draft {
  descriptor: number;
  temporary: string;
  target: string;
  old: fs.Stats | undefined;
}

/** A pipe or a device must not be replaced by a file, so it is written to directly. */
function openDraft(path: string): Draft | 'direct' {
  const old = fs.statSync(path, { throwIfNoEntry: false });
  if (old && !old.isFile()) return 'direct';
  if (old) fs.accessSync(path, fs.constants.W_OK);
  const target = followLinks(path);
  // So that an error names the folder, and not the temporary file.
  fs.accessSync(dirname(target), fs.constants.W_OK);
  removeAbandoned(dirname(target));
  const temporary = join(dirname(target), temporaryName());
  // The permission model has no call that waits for the disk, so there each write waits.
  const { O_RDWR, O_CREAT, O_EXCL, O_DSYNC } = fs.constants;
  const flags = O_RDWR | O_CREAT | O_EXCL | (old && IS_RESTRICTED ? O_DSYNC : 0);
  // Whoever opens it now could read all that comes later, so it is never more open than the old one.
  const descriptor = fs.openSync(temporary, flags, old ? old.mode & 0o777 : 0o666);
  return { descriptor, temporary, target, old };
}

/** Lets `write` fill the draft, which then takes the place and the mode of the old file. */
function publish(draft: Draft, write: (descriptor: number) => void): void {
  const { descriptor, temporary, target, old } = draft;
  try {
    closeAfter(descriptor, () => {
      // The umask may have taken bits away.
      if (old && IS_RESTRICTED) fs.chmodSync(temporary, old.mode);
      else if (old) fs.fchmodSync(descriptor, old.mode);
      write(descriptor);
      // Or a loss of power could take the old file and leave only part of the new one.
      if (old && !IS_RESTRICTED) fs.fdatasyncSync(descriptor);
    });
    fs.renameSync(temporary, target);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}

function closeAfter(descriptor: number, use: (descriptor: number) => void): void {
  try {
    use(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Replaces the file at `path` with what `write` appends. A name that ends in .gz is compressed. */
export function writeInOrder(
  operation: string,
  path: unknown,
  write: (append: Append) => void,
): void {
  const named = checkPath(operation, path);
  const isGzip = /\.gz$/i.test(named);
  const encode = (piece: Uint8Array | string): Uint8Array => {
    const plain = typeof piece === 'string' ? Buffer.from(piece) : piece;
    // Gzip members in a row read as one stream.
    return isGzip ? gzipSync(plain) : plain;
  };
  const fill = (descriptor: number): void => {
    let size = 0;
    write((piece) => {
      const bytes = encode(piece);
      if (bytes.length >= LEAST_RESERVED) reserveRange(operation, descriptor, size, bytes);
      writeFully(descriptor, bytes);
      size += bytes.length;
    });
  };

  const draft = ifPermitted(() => openDraft(named));
  if (draft === 'direct') {
    closeAfter(fs.openSync(named, 'w'), fill);
  } else if (draft) {
    publish(draft, fill);
  } else {
    // No temporary file is allowed. The old one stays until all that replaces it has been made.
    const pieces: Buffer[] = [];
    write((piece) => {
      pushItem(operation, pieces, Buffer.from(encode(piece)));
    });
    closeAfter(fs.openSync(named, 'w'), (descriptor) => {
      for (const piece of pieces) writeFully(descriptor, piece);
    });
  }
}
