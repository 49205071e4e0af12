// Says why the addon did not load, and what to do about it.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export interface System {
  platform: string;
  arch: string;
  /** The version of glibc, on a Linux that has it. */
  glibc?: string;
}

const BUILD =
  "build it here: `npm install git+<the URL of mdarray's repository>`, or `npm run build` in a " +
  'clone. That needs a C++20 compiler and CMake.';

export function currentSystem(): System {
  const { header } = process.report.getReport() as { header?: { glibcVersionRuntime?: string } };
  return { platform: process.platform, arch: process.arch, glibc: header?.glibcVersionRuntime };
}

function nameOf({ platform, arch, glibc }: System): string {
  if (platform !== 'linux') return `${platform}-${arch}`;
  return `linux-${arch} with ${glibc ? `glibc ${glibc}` : 'a libc other than glibc (musl?)'}`;
}

function isOwnPackage(root: string): boolean {
  try {
    const manifest = readFileSync(join(root, 'package.json'), 'utf8');
    return (JSON.parse(manifest) as { name?: string }).name === 'mdarray';
  } catch {
    return false;
  }
}

/** The message for a package at `root` that has no binary for this system. */
export function explainMissing(root: string, system: System): string {
  if (!isOwnPackage(root)) {
    return (
      'mdarray cannot find its binary, because its code was moved out of its package, as a ' +
      'bundler does. Keep mdarray out of the bundle (for esbuild: --external:mdarray).'
    );
  }
  const remedy =
    system.platform === 'win32'
      ? 'Windows is not supported: run Node.js in WSL.'
      : `To go on, ${BUILD}`;
  return `mdarray has no binary for ${nameOf(system)} in ${root}. ${remedy}`;
}

function diagnose(reason: string, system: System): string {
  const glibc = /\bGLIBC_([\d.]+)' not found/.exec(reason);
  if (glibc)
    return `The binary needs glibc ${glibc[1]} or later. Use a newer system. Otherwise ${BUILD}`;

  const libstdcxx = /\b((?:GLIBCXX|CXXABI)_[\d.]+)' not found/.exec(reason);
  if (libstdcxx) {
    return `The binary needs a libstdc++ that has ${libstdcxx[1]}. Install a newer one. Otherwise ${BUILD}`;
  }
  if (system.platform === 'linux' && !system.glibc && /ld-linux|Error relocating/.test(reason)) {
    return `The binary is for glibc. Use a system that has it, such as Debian. Otherwise ${BUILD}`;
  }
  if (/libscipy_openblas/.test(reason)) {
    return 'The OpenBLAS that belongs beside the binary is missing or damaged. Install mdarray again.';
  }
  if (/lib(openblas|lapack)/.test(reason)) {
    return "The binary was built for the system's OpenBLAS and LAPACKE. Install these.";
  }
  if (/addons is disabled|ffi access/.test(reason)) {
    return 'Native addons are forbidden here. Allow them (Node.js: --allow-addons; Deno: --allow-ffi).';
  }
  return `The file may be damaged, or for another system. Install mdarray again. Otherwise ${BUILD}`;
}

/** The message for a binary that the system's loader refused, giving `reason`. */
export function explainRefused(file: string, reason: string, system: System): string {
  return (
    `mdarray cannot load ${file} on ${nameOf(system)}. ${diagnose(reason, system)}\n` +
    `The loader said: ${reason}`
  );
}
