// LAPACK answers some input by printing, exiting or never returning, so this has its own process.
import { spawnSync } from 'node:child_process';
import { ROOT } from '../support/program';

function tryEverything({ MDMatrix, MDArrayError }) {
  const unary =
    'inverse pinv chol lu qr svd singularValues eig eigh hessenberg det logDet rank cond norm2';
  const binary = 'mult div solve solveTranspose forwardSolve backwardSolve lstsq';
  let calls = 0;
  for (const dtype of ['float32', 'float64', 'complex64', 'complex128']) {
    for (const shape of [
      [0, 0],
      [0, 3],
      [3, 0],
      [1, 1],
      [3, 3],
      [20, 20],
      [30, 12],
      [12, 30],
      [130, 130],
    ]) {
      for (const value of [NaN, Infinity, 0, 1, 3e38, 1.7e308, 1e-45, 5e-324]) {
        const a = MDMatrix.initWith(dtype, shape, value);
        for (const name of `${unary} ${binary}`.split(' ')) {
          try {
            calls++;
            a[name](binary.split(' ').includes(name) ? a : undefined);
          } catch (error) {
            if (!(error instanceof MDArrayError)) throw error;
          }
        }
      }
    }
  }
  return calls;
}

test('degenerate matrices give an answer or an error of ours, and print nothing', () => {
  const program = `console.log((${tryEverything})(require('mdarray')))`;
  const { stdout, stderr, status } = spawnSync(process.execPath, ['-e', program], {
    cwd: ROOT,
    encoding: 'utf8',
    timeout: 50_000,
  });
  expect({ stdout, stderr, status }).toEqual({
    stdout: `${4 * 9 * 8 * 22}\n`,
    stderr: '',
    status: 0,
  });
});
