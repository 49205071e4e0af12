// Fetches the pinned scipy-openblas32 wheel, checks its hash and unpacks it under .cache/.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readdirSync } from 'node:fs';
import { readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { attempt, fail, report, root, run } from './project.mjs';

const VERSION = '0.3.34.481.6';

const WHEELS = {
  'linux-x64': {
    tag: 'manylinux_2_28_x86_64',
    sha256: '39441e1d14e4606bfef29e4ba2460ac81da1f31de08b47e39944167867fb7511',
  },
  'linux-arm64': {
    tag: 'manylinux_2_28_aarch64',
    sha256: '4692c659e2c4bd1546c10f481aebb256beb600d3db3e76a25393fd50e71926ff',
  },
  'linuxmusl-x64': {
    tag: 'musllinux_1_2_x86_64',
    sha256: '0a2e722fddda87561006f74a568ea680fe185733f753d29cf17358aa09d3f3b0',
  },
  'linuxmusl-arm64': {
    tag: 'musllinux_1_2_aarch64',
    sha256: '927aff4880e330fb68a46166bd856e591eca7fea4f6941ee74dfa51439188f33',
  },
  'darwin-x64': {
    tag: 'macosx_10_13_x86_64',
    sha256: '5265d7eed1475a6b711695fd1f5c2d247a793e5e150b0ced2bbbfbfa88add6c4',
  },
  'darwin-arm64': {
    tag: 'macosx_11_0_arm64',
    sha256: 'e193d935c0f0392232b168c4a42dc7089aba275f1239671ef6b17103fe5fbc5a',
  },
};

const isMusl =
  process.platform === 'linux' && !process.report.getReport().header.glibcVersionRuntime;
const host = `${process.platform}${isMusl ? 'musl' : ''}-${process.arch}`;
const cache = join(root, '.cache');

/** Where the unpacked wheel for a platform is, once fetched. */
export const wheelFolderFor = (platform) => join(cache, `scipy-openblas32-${VERSION}-${platform}`);

export const wheelFolder = wheelFolderFor(host);

/**
 * Fills the platform's folder, or returns the reason why the wheel is not to be had.
 * A wheel with the wrong hash ends the script.
 */
export function fetchWheel(platform = host) {
  const wheel = WHEELS[platform];
  if (!wheel) return `there is no wheel for ${platform}`;
  const python = ['python3', 'python'].find((name) => attempt(name, ['-m', 'pip', '-V']).ok);
  if (!python) return 'pip is not installed';

  report(`fetching scipy-openblas32 ${VERSION}`);
  mkdirSync(cache, { recursive: true });
  const scratch = mkdtempSync(join(cache, 'download-'));
  process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

  const { ok, output } = attempt(python, [
    ...['-m', 'pip', 'download', `scipy-openblas32==${VERSION}`, `--platform=${wheel.tag}`],
    ...['--only-binary=:all:', '--no-deps', `--dest=${scratch}`],
    ...['--timeout=5', '--retries=1', '--no-input', '--disable-pip-version-check', '--quiet'],
  ]);
  // pip compares the file with the hash that the index gives, before we compare it with ours.
  if (/do not match the hashes/i.test(output)) fail(output);
  if (!ok) return `pip said "${output.split('\n').at(-1)}"`;

  const [name] = readdirSync(scratch);
  const file = join(scratch, name);
  const sha256 = createHash('sha256').update(readFileSync(file)).digest('hex');
  if (sha256 !== wheel.sha256) fail(`${name}: expected SHA-256 ${wheel.sha256}, got ${sha256}`);

  const unpacked = join(scratch, 'unpacked');
  run(python, ['-m', 'zipfile', '-e', file, unpacked]);
  try {
    renameSync(unpacked, wheelFolderFor(platform)); // Atomic, since builds may share the cache.
  } catch (error) {
    if (!existsSync(wheelFolderFor(platform))) throw error;
  }
}
