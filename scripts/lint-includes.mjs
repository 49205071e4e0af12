// Usage: node scripts/lint-includes.mjs [folder]
// Checks what the C++ in the folder (default: native/) depends on.
import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { fail, root } from './project.mjs';

// From the lowest up. A file may include its own folder's headers, and those of the rows above.
const LAYERS = [
  ['contract'],
  ['simd'],
  ['runtime/os'],
  ['runtime'],
  ['kernels'],
  ['kernels/math', 'kernels/walk'],
  ['kernels/elementwise', 'kernels/random', 'kernels/rearrange', 'kernels/reduce'],
  ['kernels/fuse', 'kernels/sort'],
  ['linalg', 'sparse', 'text'],
  ['bindings', 'test'],
];

// What only one folder may know. The first match counts, and C++'s own headers match none.
const CONFINED = [
  ['bindings', /<(napi|node_api|js_native_api)\w*\.h>|\bNapi::|\bnapi_\w+/],
  ['simd', /<(\w+intrin|arm_\w+)\.h>/],
  ['linalg', /<(cblas|lapacke?)\.h>/],
  ['runtime/os', /(?<=include\s*)<.*[./].*>|"\/(proc|sys)\//],
  ['runtime/os', /\b(__(linux|unix|APPLE|MACH|GLIBC|ANDROID|\w+BSD|MINGW\d+)(__)?|_WIN\d+)\b/],
];

const rankOf = (layer) => LAYERS.findIndex((row) => row.includes(layer));

/** Subfolders are part of their layer, but each folder of kernels/ needs a place of its own. */
function layerOf(path) {
  const folders = path.split('/').slice(0, -1);
  const inner = folders.slice(0, 2).join('/');
  const layer = rankOf(inner) >= 0 || folders[0] === 'kernels' ? inner : folders[0];
  return rankOf(layer) >= 0 && !folders.includes('..') ? layer : undefined;
}

function faultOf(code, layer) {
  const header = /^\s*#\s*include\s*"(.*)"/.exec(code)?.[1];
  if (header !== undefined) {
    const target = layerOf(header);
    if (!target) return `"${header}" is not the path of a header in a layer`;
    if (target === layer || rankOf(target) < rankOf(layer)) return undefined;
    return `${layer}/ may not include ${target}/`;
  }
  const [owner, pattern] = CONFINED.find(([, pattern]) => pattern.test(code)) ?? [layer];
  return owner === layer ? undefined : `${pattern.exec(code)[0]} belongs in ${owner}/`;
}

function faultsIn(folder, path) {
  const layer = layerOf(path);
  if (!layer) return [`${path}: its folder has no place in LAYERS of scripts/lint-includes.mjs`];
  const lines = readFileSync(join(folder, path), 'utf8').split('\n');
  return lines.flatMap((line, index) => {
    const fault = faultOf(line.replace(/\/\/.*/, ''), layer);
    return fault ? [`${path}:${index + 1}: ${fault}`] : [];
  });
}

const folder = process.argv[2] ?? join(root, 'native');
const faults = readdirSync(folder, { recursive: true })
  .filter((name) => /\.(cpp|h)$/.test(name))
  .flatMap((name) => faultsIn(folder, name.replaceAll(sep, '/')));
if (faults.length > 0) fail(`the layers of native/ are broken:\n  ${faults.join('\n  ')}`);
