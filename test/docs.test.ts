// Runs every TypeScript and JavaScript block of the manual as a program, in a folder of its own.
import { transformSync } from '@swc/core';
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { ROOT } from './support/program';

const PAGES = ['', 'docs'].flatMap((folder) =>
  fs
    .readdirSync(join(ROOT, folder))
    .filter((name) => name.endsWith('.md'))
    .map((name) => join(folder, name)),
);

const BLOCKS = PAGES.flatMap((page) => {
  const text = fs.readFileSync(join(ROOT, page), 'utf8');
  return [...text.matchAll(/^```(?:ts|js)\n(.*?)^```/gms)].map(({ 1: code, index }) => ({
    place: `${page}:${text.slice(0, index).split('\n').length}`,
    code,
  }));
});

let project: string;

beforeAll(() => {
  project = fs.mkdtempSync(join(tmpdir(), 'mdarray-docs-'));
  // The optional packages are found one folder up, as they would be beside a user's own.
  fs.symlinkSync(join(ROOT, 'node_modules'), join(project, 'node_modules'));
  fs.mkdirSync(join(project, 'blocks', 'node_modules'), { recursive: true });
  fs.symlinkSync(ROOT, join(project, 'blocks', 'node_modules', 'mdarray'));
});

afterAll(() => fs.rmSync(project, { recursive: true }));

test.each(BLOCKS)('the example at $place runs', async ({ code }) => {
  const cwd = fs.mkdtempSync(join(project, 'blocks', 'block-'));
  const program = transformSync(code, {
    jsc: { parser: { syntax: 'typescript' }, target: 'es2022' },
  });
  fs.writeFileSync(join(cwd, 'example.mjs'), program.code);
  const { stderr } = await promisify(execFile)(process.execPath, ['example.mjs'], { cwd });
  expect(stderr).toBe('');
});

test.each(PAGES)('the links in %s lead to files', (page) => {
  const text = fs.readFileSync(join(ROOT, page), 'utf8');
  const targets = [...text.matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map((match) => match[1]);
  expect(targets.filter((target) => !fs.existsSync(join(ROOT, page, '..', target)))).toEqual([]);
});
