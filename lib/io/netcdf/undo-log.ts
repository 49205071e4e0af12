// The bytes that writes have replaced: in memory at first, and then in a temporary file.
import { closeSync, openSync, readSync, unlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pushItem } from '../../core/engine-limits.js';
import { ifPermitted } from '../files/permission.js';
import { writeFully } from '../files/replace.js';
import { temporaryName } from '../files/temporary.js';

const MEMORY_BYTES = 2 ** 24;

/** An open file with no name, which goes when the process does. */
function openSpill(folder: string): number {
  const path = join(folder, temporaryName());
  const descriptor = openSync(path, 'wx+', 0o600);
  unlinkSync(path);
  return descriptor;
}

export class UndoLog {
  readonly #operation: string;
  readonly #folder: string;
  readonly #entries: { position: number; length: number; bytes?: Buffer }[] = [];
  #heldBytes = 0;
  #spilledBytes = 0;
  /** Null if the permission model allows no such file, so that all stays in memory. */
  #spill: number | null | undefined;

  /** `folder` serves if the system's temporary folder is not allowed. */
  constructor(operation: string, folder: string) {
    this.#operation = operation;
    this.#folder = folder;
  }

  /** Takes `bytes` over. */
  add(position: number, bytes: Buffer): void {
    const { length } = bytes;
    const fits = this.#heldBytes + length <= MEMORY_BYTES;
    if (!fits && this.#spill === undefined) {
      this.#spill =
        ifPermitted(() => openSpill(tmpdir())) ??
        ifPermitted(() => openSpill(this.#folder)) ??
        null;
    }
    if (fits || typeof this.#spill !== 'number') {
      pushItem(this.#operation, this.#entries, { position, length, bytes });
      this.#heldBytes += length;
      return;
    }
    writeFully(this.#spill, bytes, this.#spilledBytes);
    pushItem(this.#operation, this.#entries, { position, length });
    this.#spilledBytes += length;
  }

  /** Puts all back, the latest first. */
  restore(descriptor: number): void {
    for (const { position, length, bytes } of this.#entries.toReversed()) {
      writeFully(descriptor, bytes ?? this.#popSpilled(length), position);
    }
  }

  close(): void {
    if (typeof this.#spill === 'number') closeSync(this.#spill);
  }

  #popSpilled(length: number): Buffer {
    const bytes = Buffer.alloc(length);
    this.#spilledBytes -= length;
    readSync(this.#spill!, bytes, 0, length, this.#spilledBytes);
    return bytes;
  }
}
