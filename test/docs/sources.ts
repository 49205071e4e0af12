// Finds the examples: the code blocks of the manual, and each `@example` in lib/.
import fs from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/program';

export interface Example {
  file: string;
  /** The line of `file` on which `code` starts. */
  line: number;
  code: string;
  language: 'ts' | 'js';
  /** Whether the package's exports are in scope without imports, as in a doc comment. */
  isBare: boolean;
}

export const read = (file: string) => fs.readFileSync(join(ROOT, file), 'utf8');

export const lineAt = (text: string, position: number) =>
  text.slice(0, position).split('\n').length;

export function filesIn(folder: string, extension: string, recursive = false): string[] {
  const names = fs.readdirSync(join(ROOT, folder), { recursive, encoding: 'utf8' });
  return names.filter((name) => name.endsWith(extension)).map((name) => join(folder, name));
}

export function examplesOfPage(file: string, text: string): Example[] {
  const blocks = text.matchAll(/^ *```(ts|js|typescript|javascript)\n(.*?)^ *```/gms);
  return [...blocks].map(({ 1: language, 2: code, index }) => ({
    file,
    line: lineAt(text, index) + 1,
    code,
    language: language.startsWith('t') ? 'ts' : 'js',
    isBare: false,
  }));
}

export function examplesOfSource(file: string, text: string): Example[] {
  const tags = text.matchAll(/\* @example\b(.*?)(?=\*\/|^ *\* @\w)/gms);
  return [...tags].map(({ 1: body, index }) => ({
    file,
    line: lineAt(text, index),
    code: body.replace(/^ *\*(?: ```\w*$| |$)/gm, ''),
    language: 'ts',
    isBare: true,
  }));
}

export function allExamples(): Example[] {
  // The code in architecture.md is the library's own, not a user's.
  const pages = ['README.md', ...filesIn('docs', '.md')].filter(
    (page) => page !== 'docs/architecture.md',
  );
  return [
    ...pages.flatMap((page) => examplesOfPage(page, read(page))),
    ...filesIn('lib', '.ts', true).flatMap((file) => examplesOfSource(file, read(file))),
  ];
}
