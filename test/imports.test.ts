// The layers of lib/ import one way, and no module needs itself in order to load.
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix, sep } from 'node:path';
import { ROOT } from './support/program';

/** From the lowest. Each may import only from itself and from those before it. */
const LAYERS =
  'core primitives array stats linalg lazy matrix sparse mdarray index.ts blas io frame'.split(' ');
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

const layerOf = (file: string) => LAYERS.indexOf(file.split('/')[0]);

test('every module is in a layer, and imports from none above it', () => {
  expect(files.filter((file) => layerOf(file) < 0)).toEqual([]);
  expect(
    imports.filter(({ from, to }) => from !== 'core/mdarray.ts' && layerOf(to) > layerOf(from)),
  ).toEqual([]);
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
