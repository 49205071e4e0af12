// The bytes that writes have replaced: in memory at first, and then in a temporary file.
import { randomUUID } from 'node:crypto';
import { closeSync, openSync, readSync, unlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeFully } from '../files/replace.js';

const MEMORY_BYTES = 2 ** 24;

export class UndoLog {
  readonly #entries: { position: number; length: number; bytes?: Buffer }[] = [];
  #heldBytes = 0;
  #spilledBytes = 0;
  #spill: number | undefined;

  /** Takes `bytes` over. */
  add(position: number, bytes: Buffer): void {
    const { length } = bytes;
    if (this.#heldBytes + length <= MEMORY_BYTES) {
      this.#heldBytes += length;
      this.#entries.push({ position, length, bytes });
      return;
    }
    if (this.#spill === undefined) {
      const path = join(tmpdir(), `mdarray-${randomUUID()}.undo`);
      this.#spill = openSync(path, 'wx+', 0o600);
      // Without a name, it goes when the process does.
      unlinkSync(path);
    }
    writeFully(this.#spill, bytes, this.#spilledBytes);
    this.#spilledBytes += length;
    this.#entries.push({ position, length });
  }

  /** Puts all back, the latest first. */
  restore(descriptor: number): void {
    for (const { position, length, bytes } of this.#entries.toReversed()) {
      writeFully(descriptor, bytes ?? this.#popSpilled(length), position);
    }
  }

  close(): void {
    if (this.#spill !== undefined) closeSync(this.#spill);
  }

  #popSpilled(length: number): Buffer {
    const bytes = Buffer.alloc(length);
    this.#spilledBytes -= length;
    readSync(this.#spill!, bytes, 0, length, this.#spilledBytes);
    return bytes;
  }
}
