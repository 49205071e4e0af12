import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from '../io/support/folder';

const root = join(__dirname, '../..');
const inFolder = temporaryFolder();

test('a missing package is an error that says how to install it', () => {
  cpSync(join(root, 'dist'), inFolder('dist'), {
    recursive: true,
    filter: (path) => !path.endsWith('.ts'),
  });
  for (const name of ['build', 'prebuilds'])
    symlinkSync(join(root, name), inFolder(name), 'junction');
  const program = `
    const frame = new (require('./dist/frame').DataFrame)({ a: [1] });
    for (const format of ['arrow', 'xlsx']) {
      try { frame.serialize(format); } catch (error) { console.log(error.message); }
    }`;
  const env = { ...process.env, NODE_PATH: '' };
  const output = execFileSync(process.execPath, ['-e', program], { cwd: inFolder(), env });
  expect(output.toString()).toMatch(
    /npm install apache-arrow@21\n.*npm install @e965\/xlsx@0.20\n/,
  );
});

test('no declaration that users reach names an optional package', () => {
  const { peerDependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const reached = new Set([join(root, 'dist/frame/index.d.ts')]);
  for (const file of reached) {
    for (const [, name] of readFileSync(file, 'utf8').matchAll(
      /(?:from |import |import\()["'](.+?)["']/g,
    )) {
      if (name.startsWith('.')) reached.add(join(file, '..', name.replace(/\.js$/, '.d.ts')));
      else expect(Object.keys(peerDependencies)).not.toContain(name);
    }
  }
  expect(reached).toContain(join(root, 'dist/frame/formats/arrow/format.d.ts'));
});
