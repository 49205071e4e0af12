// Builds the programs of native/test/.
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { root, run } from './project.mjs';

/** Returns the path of the program. */
export function buildSanitizedProgram(name) {
  const folder = join(root, 'build', 'native-test');
  const jobs = process.env.CMAKE_BUILD_PARALLEL_LEVEL || String(availableParallelism());
  run('cmake', ['-S', 'native/test', '-B', folder, '--log-level=WARNING']);
  run('cmake', ['--build', folder, '--target', name, '--parallel', jobs]);
  return join(folder, name);
}
