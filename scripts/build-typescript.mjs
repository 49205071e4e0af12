// Builds dist/ from lib/: declarations by tsc, and JavaScript by rolldown. Loading a few bundles
// takes a fraction of the time that hundreds of modules would.
import { copyFileSync, existsSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root, run, tool } from './project.mjs';

const lib = join(root, 'lib');
const dist = join(root, 'dist');
/** The `outDir` of tsconfig.json. */
const emitted = join(root, 'build', 'declarations');

/** 'index', 'io/index' and so on, from the package's exports. */
function entryNames() {
  const { exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  return Object.values(exports).flatMap(
    (entry) => /^\.\/dist\/(.*)\.js$/.exec(entry.require)?.[1] ?? [],
  );
}

function isOrphan(output) {
  const source = output.replace(/\.d\.(m?)ts$/, '.$1ts');
  return source !== output && !existsSync(join(lib, source));
}

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

async function buildDeclarations() {
  // tsc leaves the output of a deleted source behind, from where it would be packed.
  const outputs = existsSync(emitted) ? readdirSync(emitted, { recursive: true }) : [];
  for (const orphan of outputs.filter(isOrphan)) rmSync(join(emitted, orphan));
  run(tool('tsc'), ['--build']);
  const inputs = [join(emitted, '.tsbuildinfo'), join(root, 'scripts', 'declarations.mjs')];
  if (inputs.every((input) => changedAt(input) < changedAt(join(dist, 'index.d.ts')))) return;
  const { publishDeclarations } = await import('./declarations.mjs');
  publishDeclarations(emitted, dist);
}

// Left to itself, rolldown reads our "type": "commonjs", takes a module that exports nothing for
// CommonJS, and wraps all that it imports in closures, which V8 optimizes less well.
function resolveId(specifier, importer) {
  if (importer === undefined) return specifier;
  if (!specifier.startsWith('.')) return { id: specifier, external: true };
  return join(dirname(importer), specifier.replace(/\.js$/, '.ts'));
}

async function buildBundles() {
  // Not at the top: in a fresh clone, this file is loaded before the dependencies are installed.
  const { build } = await import('rolldown');
  const names = entryNames();
  rmSync(join(dist, 'shared'), { recursive: true, force: true });
  await build({
    cwd: root,
    platform: 'node',
    input: Object.fromEntries(names.map((name) => [name, join(lib, `${name}.ts`)])),
    plugins: [{ name: 'sources', resolveId }],
    output: {
      dir: dist,
      format: 'cjs',
      strict: true,
      comments: false,
      keepNames: true,
      // As deep as lib/core/addon.ts, which finds the binary from its own folder.
      chunkFileNames: 'shared/[name].js',
    },
  });
  for (const name of names) copyFileSync(join(lib, `${name}.mts`), join(dist, `${name}.mjs`));
}

export async function buildTypeScript() {
  await buildDeclarations();
  await buildBundles();
}
