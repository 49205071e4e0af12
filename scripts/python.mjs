// Keeps the Python environments of the oracle tests, the benchmarks and clang-tidy.
// `node scripts/python.mjs <name>` prepares one and prints the path of its interpreter.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { root } from './project.mjs';

const SCRIPT = fileURLToPath(import.meta.url);
const REQUIREMENTS = {
  oracle: 'test/oracle/requirements.txt',
  bench: 'bench/requirements.txt',
  lint: 'scripts/lint-requirements.txt',
};
const OLDEST_MINOR_VERSION = 11;

// Debian's Python lacks ensurepip until python3-venv is installed, and previews lack wheels.
const PRINT_VERSION_IF_USABLE = `
import ensurepip, sys
assert sys.implementation.name == 'cpython' and sys.version_info.releaselevel == 'final'
print(sys.version_info.minor, sys.version_info.micro)`;

function entriesOf(directory) {
  try {
    return fs.readdirSync(directory).map((name) => path.join(directory, name));
  } catch {
    return []; // PATH often names directories that are missing or closed to us.
  }
}

function newestPython() {
  const pyenv = process.env.PYENV_ROOT ?? path.join(os.homedir(), '.pyenv');
  const onPath = (process.env.PATH ?? '')
    .split(path.delimiter)
    .filter((directory) => directory !== path.join(pyenv, 'shims'))
    .flatMap(entriesOf)
    .filter((file) => /^python(3(\.\d+)?|\.exe)$/.test(path.basename(file)));
  const inPyenv = entriesOf(path.join(pyenv, 'versions')).map((home) => `${home}/bin/python3`);

  const [newest] = [...onPath, ...inPyenv]
    .map((file) => {
      const probe = spawnSync(file, ['-c', PRINT_VERSION_IF_USABLE], { encoding: 'utf8' });
      const [minor, micro] = probe.status === 0 ? probe.stdout.split(' ').map(Number) : [0, 0];
      return { file, minor, micro };
    })
    .filter(({ minor }) => minor >= OLDEST_MINOR_VERSION)
    .sort((a, b) => b.minor - a.minor || b.micro - a.micro);
  if (!newest) {
    throw new Error(
      `Found no CPython 3.${OLDEST_MINOR_VERSION} or later with venv on PATH or in pyenv. ` +
        'On Debian: apt-get install python3 python3-venv',
    );
  }
  return newest.file;
}

const readIfPresent = (file) => (fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : undefined);

function isAbandoned(lock) {
  try {
    process.kill(Number(fs.readFileSync(lock, 'utf8')), 0); // Signal 0 only asks if it lives.
    return false;
  } catch (error) {
    return error.code === 'ESRCH';
  }
}

async function acquire(lock) {
  for (;;) {
    try {
      return fs.writeFileSync(lock, String(process.pid), { flag: 'wx' });
    } catch (error) {
      if (error.code !== 'EEXIST') throw error;
    }
    if (isAbandoned(lock)) fs.rmSync(lock, { force: true });
    else await sleep(250);
  }
}

/**
 * Brings `.cache/venv-<name>` in line with its pinned requirements and resolves to the path of its
 * interpreter. It installs only when the requirements have changed, one process at a time.
 */
export async function ensureVenv(name) {
  if (!Object.hasOwn(REQUIREMENTS, name)) {
    const names = Object.keys(REQUIREMENTS).join(' or ');
    throw new Error(`Expected the name of an environment (${names}), got ${name}`);
  }
  const requirements = path.join(root, REQUIREMENTS[name]);
  const venv = path.join(root, '.cache', `venv-${name}`);
  const python = path.join(venv, os.platform() === 'win32' ? 'Scripts/python.exe' : 'bin/python');
  const stamp = path.join(venv, 'installed-requirements.txt');
  const wanted = fs.readFileSync(requirements, 'utf8');
  const isCurrent = () => fs.existsSync(python) && readIfPresent(stamp) === wanted;
  if (isCurrent()) return python;

  const lock = `${venv}.lock`;
  fs.mkdirSync(path.dirname(lock), { recursive: true });
  await acquire(lock);
  try {
    if (isCurrent()) return python;
    console.error(`Installing ${REQUIREMENTS[name]} into ${path.relative(root, venv)}`);
    const run = (file, args) => execFileSync(file, args, { stdio: ['ignore', 2, 2] });
    // Without a stamp, an earlier install was cut short and nothing in it can be trusted.
    if (!fs.existsSync(python) || !fs.existsSync(stamp)) {
      run(newestPython(), ['-m', 'venv', '--clear', venv]);
    }
    fs.rmSync(stamp, { force: true });
    run(python, ['-m', 'pip', 'install', '--quiet', '--prefer-binary', '-r', requirements]);
    fs.writeFileSync(stamp, wanted);
    return python;
  } finally {
    fs.rmSync(lock, { force: true });
  }
}

if (process.argv[1] && fs.realpathSync(process.argv[1]) === SCRIPT) {
  try {
    console.log(await ensureVenv(process.argv[2]));
  } catch (error) {
    console.error(error.message);
    process.exitCode = 1;
  }
}
