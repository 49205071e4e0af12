import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { decode, encode } from './wire';

const ENSURE_VENV = path.join(__dirname, '../../../scripts/python.mjs');
const RUN_SNIPPET = path.join(__dirname, 'run_snippet.py');

let interpreter: string | undefined;

/**
 * Runs `code` in a new Python process and returns its `result` variable. The code may be indented
 * as a whole, and sees `np`, `scipy` and each of `inputs` as variables. A Python exception is
 * thrown with its traceback. Starting Python is the main cost, so send many cases in one call.
 *
 * Within any nesting of arrays (lists, tuples) and plain objects (dicts):
 *
 * | JavaScript    | Python                                                       |
 * | ------------- | ------------------------------------------------------------ |
 * | `MDArray`     | `ndarray` of the same dtype and shape                        |
 * | number        | `int` if it is a safe integer, otherwise `float`             |
 * | bigint        | `int`; back from an unsafe `int`, `np.int64` and `np.uint64` |
 * | `{ re, im }`  | `complex`                                                    |
 * | `Uint8Array`  | `bytes`                                                      |
 * | null, boolean, string | `None` (also from undefined), `bool`, `str`          |
 */
export function python<Result = any>(code: string, inputs: Record<string, unknown> = {}): Result {
  interpreter ??= execFileSync(process.execPath, [ENSURE_VENV, 'oracle']).toString().trim();
  const directory = fs.mkdtempSync(path.join(os.tmpdir(), 'mdarray-oracle-'));
  const [treeFile, bytesFile] = ['tree.json', 'bytes'].map((name) => path.join(directory, name));
  try {
    const { tree, bytes } = encode({ code, inputs });
    fs.writeFileSync(treeFile, JSON.stringify(tree));
    fs.writeFileSync(bytesFile, bytes);

    const run = spawnSync(interpreter, [RUN_SNIPPET, treeFile, bytesFile], {
      stdio: ['ignore', 'inherit', 'pipe'],
      maxBuffer: Infinity,
    });
    if (run.error) throw run.error;
    if (run.status !== 0) {
      throw new Error(`Python failed (${run.signal ?? run.status}):\n${run.stderr}`);
    }
    const answer = JSON.parse(fs.readFileSync(treeFile, 'utf8'));
    return decode({ tree: answer, bytes: fs.readFileSync(bytesFile) }) as Result;
  } finally {
    fs.rmSync(directory, { recursive: true });
  }
}
