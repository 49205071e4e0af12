import { execFileSync, spawnSync } from 'node:child_process';
import path from 'node:path';

const SCRIPTS = path.join(__dirname, '../../../scripts');

test('the headers of constants are what their scripts generate', () => {
  const python = execFileSync(process.execPath, [path.join(SCRIPTS, 'python.mjs'), 'oracle']);
  const { status, stderr } = spawnSync(
    python.toString().trim(),
    [path.join(SCRIPTS, 'math/generate.py'), '--check'],
    { encoding: 'utf8' },
  );
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
});
