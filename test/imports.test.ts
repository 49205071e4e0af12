// The linter keeps the layers of lib/ in order. Within them, no module needs itself in order to load.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix, sep } from 'node:path';
import { ROOT } from './support/program';

const IMPORT = /^(?:import|export) (type )?(?:[^;']*? from )?'(\.[^']*)\.js';/gm;

const LIB = join(ROOT, 'lib');
const files = readdirSync(LIB, { recursive: true, encoding: 'utf8' })
  .filter((file) => file.endsWith('.ts'))
  .map((file) => file.replaceAll(sep, '/'));

const imports = files.flatMap((from) =>
  [...readFileSync(join(LIB, from), 'utf8').matchAll(IMPORT)].map(([, type, path]) => ({
    from,
    to: posix.join(posix.dirname(from), `${path}.ts`),
    isTypeOnly: type !== undefined,
  })),
);

test('the linter refuses an import against the layers', () => {
  const cases = [
    ['array/a.ts', "import { x } from '../core/x.js';"],
    ['array/a.ts', "import { x } from '../stats/x.js';"],
    ['io/a.ts', "export { x } from '../blas/x.js';"],
    ['stats/a.ts', "import { native } from '../core/contract/calls.js';"],
    ['stats/a.ts', "import './x.js';"],
    ['new/a.ts', "import { x } from '../core/x.js';"],
  ];
  const program = `
    import { Linter } from 'eslint';
    import layers from './scripts/lint-layers.mjs';
    const config = { files: ['**/*.ts'], plugins: { layers }, rules: { 'layers/imports': 2 } };
    const lint = ([file, code]) => new Linter().verify(code, config, 'lib/' + file)[0]?.message;
    console.log(JSON.stringify(${JSON.stringify(cases)}.map(lint)));`;
  const output = execFileSync(process.execPath, ['--input-type=module', '-e', program], {
    cwd: ROOT,
  });
  expect(JSON.parse(String(output))).toEqual([
    null,
    'array may not import from stats, which is not below it',
    'io may not import from blas, which is not below it',
    'only a primitive may call the addon',
    'an import must bind a name',
    'new is in no layer',
  ]);
});

test('every module but the entry points is imported', () => {
  const imported = new Set(imports.map(({ to }) => to));
  const unused = files.filter((file) => !imported.has(file));
  expect(unused.sort()).toEqual(['blas/index.ts', 'frame/index.ts', 'io/index.ts']);
});

test('imports of values make no cycle', () => {
  const cycles: string[][] = [];
  const seen = new Set<string>();
  const visit = (file: string, trail: string[]) => {
    if (trail.includes(file)) cycles.push([...trail.slice(trail.indexOf(file)), file]);
    if (seen.has(file)) return;
    seen.add(file);
    for (const { from, to, isTypeOnly } of imports) {
      if (from === file && !isTypeOnly) visit(to, [...trail, file]);
    }
  };
  for (const file of files) visit(file, []);
  expect(cycles).toEqual([]);
});
