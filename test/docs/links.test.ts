import fs from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/program';
import { filesIn, read } from './sources';

const PAGES = ['', 'docs', 'bench'].flatMap((folder) => filesIn(folder, '.md'));

const proseOf = (page: string) => read(page).replace(/^ *```.*?^ *```/gms, '');

/** The anchors that GitHub gives the headings. */
const anchorsOf = (page: string) =>
  [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-'),
  );

function leadsSomewhere(page: string, link: string): boolean {
  const [path, anchor] = link.split('#');
  const target = path === '' ? page : join(page, '..', path);
  if (!fs.existsSync(join(ROOT, target))) return false;
  return anchor === undefined || anchorsOf(target).includes(anchor);
}

test.each(PAGES)('the links in %s lead to files and headings', (page) => {
  const links = [...proseOf(page).matchAll(/\]\((?!https?:)([^)]+)\)/g)].map(([, link]) => link);
  expect(links.filter((link) => !leadsSomewhere(page, link))).toEqual([]);
});

test('a link to a missing file or heading is noticed', () => {
  expect(leadsSomewhere('README.md', 'docs/arrays.md#views')).toBe(true);
  expect(leadsSomewhere('README.md', 'docs/arrays.md#vistas')).toBe(false);
  expect(leadsSomewhere('README.md', 'docs/vistas.md')).toBe(false);
});

test('the README leads to every page of the manual', () => {
  const readme = read('README.md');
  expect(filesIn('docs', '.md').filter((page) => !readme.includes(`](${page})`))).toEqual([]);
});
