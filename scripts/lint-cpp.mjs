// Usage: npm run lint:cpp [-- files]
// Checks the addon's sources (default: all of them) against .clang-tidy.
import { execFile } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname, join, relative, resolve } from 'node:path';
import { promisify } from 'node:util';
import { fail, report, root } from './project.mjs';
import { ensureVenv } from './python.mjs';

const build = resolve(root, process.env.MDARRAY_BUILD_DIR || 'build');
const clangTidy = join(dirname(await ensureVenv('lint')), 'clang-tidy');

// A *.simd.cpp file has a command for each level. It is checked once, with the last.
const commands = JSON.parse(readFileSync(join(build, 'compile_commands.json'), 'utf8'));
const commandOf = new Map(commands.map((command) => [command.file, command]));
const database = join(build, 'lint');
mkdirSync(database, { recursive: true });
writeFileSync(join(database, 'compile_commands.json'), JSON.stringify([...commandOf.values()]));

const named = process.argv.slice(2).map((file) => resolve(file));
const files = named.length > 0 ? named : [...commandOf.keys()];
const faulty = [];
const waiting = files.values();

async function checkWaitingFiles() {
  for (const file of waiting) {
    try {
      await promisify(execFile)(clangTidy, ['--quiet', '-p', database, file]);
    } catch (error) {
      console.error(error.stdout || error.message);
      faulty.push(relative(root, file));
    }
  }
}

await Promise.all(Array.from({ length: availableParallelism() }, checkWaitingFiles));
if (faulty.length > 0) fail(`clang-tidy has findings in:\n  ${faulty.join('\n  ')}`);
report(`clang-tidy has no findings in ${files.length} files`);
