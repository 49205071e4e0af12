import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { MDArray } from 'mdarray';
import { ensureVenv } from '../../scripts/python.mjs';

const PEER_SCRIPT = fileURLToPath(new URL('peer.py', import.meta.url));

/** One Python process for the whole run. Requests are lines of JSON; arrays cross as raw files. */
export class PythonPeer {
  #directory = fs.mkdtempSync(path.join(os.tmpdir(), 'mdarray-bench-'));
  #fileCount = 0;
  #child;
  #closed;
  #replies;

  static async start() {
    return new PythonPeer(await ensureVenv('bench'));
  }

  constructor(interpreter) {
    this.#child = spawn(interpreter, [PEER_SCRIPT, this.#directory], {
      stdio: ['pipe', 'pipe', 'inherit'],
    });
    this.#child.stdin.on('error', () => {}); // A dead peer is reported by its missing reply.
    this.#closed = once(this.#child, 'close');
    this.#replies = createInterface({ input: this.#child.stdout })[Symbol.asyncIterator]();
  }

  /** Calls a method of `Peer` in peer.py. Await each request before the next. */
  async request(method, ...args) {
    this.#child.stdin.write(`${JSON.stringify([method, ...this.#encode(args)])}\n`);
    const { value: line, done } = await this.#replies.next();
    if (done) throw new Error('The Python peer has exited');
    const { result, error } = JSON.parse(line, (_, value) => this.#decode(value));
    if (error) throw new Error(error);
    return result;
  }

  async stop() {
    this.#child.stdin.end();
    await this.#closed;
    fs.rmSync(this.#directory, { recursive: true });
  }

  #encode(value) {
    if (Array.isArray(value)) return value.map((item) => this.#encode(item));
    const array = value?.mdarray ?? value;
    if (!(array instanceof MDArray)) return value;
    const arrayFile = path.join(this.#directory, `node-${this.#fileCount++}`);
    fs.writeFileSync(arrayFile, array.toTypedArray());
    return { arrayFile, dtype: array.dtype, shape: array.shape };
  }

  #decode(value) {
    if (!value?.arrayFile) return value;
    const { arrayFile, dtype, shape } = value;
    // Going through `build` puts the input in the library's own storage, as a user's array is.
    const Storage = MDArray.zeros(dtype, [0]).toTypedArray().constructor;
    const bytes = fs.readFileSync(arrayFile);
    // A small file is read into a shared slab, from which it must be copied.
    const { buffer } = bytes.length === bytes.buffer.byteLength ? bytes : new Uint8Array(bytes);
    fs.rmSync(arrayFile);
    return MDArray.build(dtype, shape, new Storage(buffer));
  }
}
