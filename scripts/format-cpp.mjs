// Usage: node scripts/format-cpp.mjs [--write] [files]
// Checks the files (default: all C++ in native/) against .clang-format, or rewrites them.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { parseArgs } from 'node:util';
import { format } from '@wasm-fmt/clang-format';
import { fail, root } from './project.mjs';

const { values, positionals } = parseArgs({
  options: { write: { type: 'boolean' } },
  allowPositionals: true,
});

const allSources = () =>
  readdirSync(join(root, 'native'), { recursive: true })
    .filter((name) => /\.(cpp|h)$/.test(name))
    .map((name) => join(root, 'native', name));

const style = readFileSync(join(root, '.clang-format'), 'utf8');
const unformatted = [];
for (const file of positionals.length > 0 ? positionals : allSources()) {
  const source = readFileSync(file, 'utf8');
  const formatted = format(source, file, style);
  if (formatted === source) continue;
  if (values.write) writeFileSync(file, formatted);
  else unformatted.push(relative(root, file));
}
if (unformatted.length > 0) {
  fail(`\`npm run format\` would change:\n  ${unformatted.join('\n  ')}`);
}
