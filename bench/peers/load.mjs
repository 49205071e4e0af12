// The JavaScript peers have their own lock file, so that the package does not depend on them.
import { execSync } from 'node:child_process';
import fs from 'node:fs';

const DIRECTORY = new URL('./', import.meta.url);
const LOCK = new URL('package-lock.json', DIRECTORY);
const STAMP = new URL('node_modules/.installed-lock.json', DIRECTORY);

function npm(command) {
  execSync(`npm ${command} --ignore-scripts --no-audit --no-fund`, {
    cwd: DIRECTORY,
    stdio: ['ignore', 2, 2],
  });
}

/** It runs on Node 20 but asks for 22, so there npm leaves it out as an optional package. */
function installPolarsBinary(packages) {
  const abi = { linux: '-gnu', win32: '-msvc' }[process.platform] ?? '';
  const name = `nodejs-polars-${process.platform}-${process.arch}${abi}`;
  const folder = `node_modules/${name}`;
  if (!packages[folder] || fs.existsSync(new URL(folder, DIRECTORY))) return;
  npm(`install --no-save ${name}@${packages[folder].version}`);
}

function install() {
  const wanted = fs.readFileSync(LOCK, 'utf8');
  if (fs.existsSync(STAMP) && fs.readFileSync(STAMP, 'utf8') === wanted) return;
  console.error('Installing the JavaScript peers into bench/peers/node_modules');
  npm('ci');
  installPolarsBinary(JSON.parse(wanted).packages);
  fs.writeFileSync(STAMP, wanted);
}

/** Imports a package that package.json in this directory pins, installing it on first use. */
export async function loadPeer(name) {
  install();
  return import(name);
}
