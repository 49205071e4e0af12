import os from 'node:os';
import { info } from 'mdarray';

/** The hardware, and what each side runs on. */
export async function describeMachine(python) {
  const { simd, threads, blas } = info();
  return {
    cpu: os.cpus()[0]?.model ?? 'unknown CPU',
    cores: os.availableParallelism(),
    platform: `${os.platform()} ${os.arch()}`,
    ours: { node: process.versions.node, simd, threads, blas },
    heapBytes: process.memoryUsage().heapUsed,
    python: await python.request('describe'),
  };
}

const formatBlas = ({ name, version, kernel }) => `${name} ${version} (${kernel} kernel)`;

export function formatMachine({ cpu, cores, platform, ours, python }) {
  const versions = Object.entries(python.versions).map((entry) => entry.join(' '));
  return [
    `- Machine: ${cpu}, ${cores} cores, ${platform}`,
    `- mdarray: Node ${ours.node}, ${ours.simd}, ${ours.threads} threads, ${formatBlas(ours.blas)}`,
    `- Peers: ${versions.join(', ')}`,
    ...python.blas.map(
      (blas) => `- BLAS in ${blas.owner}: ${formatBlas(blas)}, ${blas.threads} threads`,
    ),
    '',
    "A ratio is the peer's time over mdarray's: above 1, mdarray is faster.",
  ].join('\n');
}

/** What a family's conditions may change, in a line. */
export function formatSettings({ ours, heapBytes, python }) {
  const heap = `${Math.round(heapBytes / 1e6)} MB of JavaScript heap`;
  const blas = python.blas.map(({ kernel, threads }) => `${kernel} kernel, threads: ${threads}`);
  return [
    `mdarray: ${ours.simd}, ${ours.blas.kernel} kernel, threads: ${ours.threads}, ${heap}.`,
    `NumPy: ${[python.simd, ...new Set(blas)].join(', ')}.`,
  ].join(' ');
}
