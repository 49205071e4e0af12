// Usage: node scripts/contract.mjs --write | --check
// Generates both sides of the contract between TypeScript and C++ from the files of contract/.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { cppFiles } from './contract/cpp.mjs';
import { routineFiles } from './contract/routines.mjs';
import { typeScriptFiles } from './contract/typescript.mjs';
import { fail, root } from './project.mjs';

const GENERATED_FOLDERS = ['lib/core/contract', 'native/contract'];

async function loadArea(file) {
  const { namespace, ...exports } = await import(pathToFileURL(join(root, 'contract', file)).href);
  const declarations = Object.entries(exports).map(([name, value]) =>
    Object.assign(typeof value === 'number' ? { form: 'limit', value } : value, {
      name,
      qualifiedName: namespace ? `${namespace}::${name}` : name,
    }),
  );
  return { name: basename(file, '.mjs'), namespace, declarations };
}

const [mode] = process.argv.slice(2);
if (mode !== '--write' && mode !== '--check') fail('expected --write or --check');

const areas = await Promise.all(readdirSync(join(root, 'contract')).sort().map(loadArea));
const wanted = { ...typeScriptFiles(areas), ...cppFiles(areas), ...routineFiles() };
const present = GENERATED_FOLDERS.filter((folder) => existsSync(join(root, folder))).flatMap(
  (folder) => readdirSync(join(root, folder)).map((file) => `${folder}/${file}`),
);
const textOf = (path) => (existsSync(path) ? readFileSync(path, 'utf8') : undefined);
const stale = [...new Set([...Object.keys(wanted), ...present])].filter(
  (file) => textOf(join(root, file)) !== wanted[file],
);

if (mode === '--check' && stale.length > 0) {
  fail(`out of step with contract/: ${stale.join(', ')}; run \`npm run contract\``);
}
// Only what differs is touched, so that the build redoes no more than it must.
for (const file of stale) {
  const path = join(root, file);
  mkdirSync(dirname(path), { recursive: true });
  if (file in wanted) writeFileSync(path, wanted[file]);
  else rmSync(path);
}
