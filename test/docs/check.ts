// Type-checks examples against the built declarations, in one run of the compiler, and runs them
// against the built package. Each is written to a folder of its own, on the lines that it has in
// its page or source file, so that every message can name the line as it stands.
import { transformSync } from '@swc/core';
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import ts from 'typescript';
import { ROOT } from '../support/program';
import { instrument, type Problem } from './claims';
import { type Example, lineAt, read } from './sources';

const OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2022,
  lib: ['lib.es2023.d.ts', 'lib.esnext.disposable.d.ts'],
  module: ts.ModuleKind.Node16,
  types: ['node'],
  typeRoots: [join(ROOT, 'node_modules', '@types')],
  strict: true,
  checkJs: true,
};

/** An example that names one of these may change the library for those after it. */
const GLOBAL_STATE = /\b(configure|prototype|registerFormat)\b/;

/** The entry point of each exported name, types included. */
function exportedNames(): Map<string, string> {
  const exports: Record<string, { require?: string }> = JSON.parse(read('package.json')).exports;
  const entries = Object.entries(exports).flatMap(([path, { require: file }]) =>
    file ? [[join('mdarray', path), join(ROOT, file.replace(/js$/, 'd.ts'))]] : [],
  );
  const files = entries.map(([, file]) => file);
  const program = ts.createProgram(files, { module: OPTIONS.module, noLib: true, types: [] });
  const checker = program.getTypeChecker();
  return new Map(
    entries.reverse().flatMap(([entry, file]) => {
      const module = checker.getSymbolAtLocation(program.getSourceFile(file)!)!;
      return checker.getExportsOfModule(module).map(({ name }) => [name, entry] as const);
    }),
  );
}

const parse = (code: string) => ts.createSourceFile('example.ts', code, ts.ScriptTarget.Latest);

/** Imports of the exported names that the code mentions, less those that it declares itself. */
function importsFor(code: string, exported: Map<string, string>): string {
  const names = new Set(code.match(/\w+/g));
  const visit = (node: ts.Node) => {
    const binds =
      ts.isVariableDeclaration(node) ||
      ts.isBindingElement(node) ||
      ts.isFunctionDeclaration(node) ||
      ts.isImportSpecifier(node);
    if (binds && node.name && ts.isIdentifier(node.name)) names.delete(node.name.text);
    if (!ts.isFunctionLike(node)) node.forEachChild(visit);
  };
  visit(parse(code));
  const used = [...names].filter((name) => exported.has(name));
  return used.map((name) => `import { ${name} } from '${exported.get(name)}';`).join('');
}

/** Writes the example as the compiler is to see it, and as run.mjs is to run it. */
function prepare(example: Example, folder: string, exported: Map<string, string>) {
  const imports = example.isBare ? importsFor(example.code, exported) : '';
  const text = imports + '\n'.repeat(example.line - 1) + example.code;
  const path = join(folder, `example.m${example.language}`);
  const { code, claims, problems } = instrument(parse(text));
  fs.mkdirSync(folder);
  fs.writeFileSync(path, text);
  fs.writeFileSync(join(folder, 'claims.json'), JSON.stringify({ line: example.line, claims }));
  try {
    const program = transformSync(code, {
      filename: path,
      sourceMaps: 'inline',
      jsc: { parser: { syntax: 'typescript' }, target: 'es2022' },
    });
    fs.writeFileSync(join(folder, 'program.mjs'), program.code);
  } catch {
    // The compiler reports the syntax error, with its line.
  }
  return { ...example, folder, path, problems };
}

type Prepared = ReturnType<typeof prepare>;

function typeCheck(examples: Prepared[]): void {
  const paths = examples.map(({ path }) => path);
  const program = ts.createProgram(paths, OPTIONS);
  for (const { path, problems } of examples) {
    const file = program.getSourceFile(path)!;
    const found = [
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file),
    ];
    for (const { start = 0, messageText } of found) {
      const message = ts.flattenDiagnosticMessageText(messageText, '\n');
      problems.push({ line: lineAt(file.text, start), message });
    }
  }
}

/** Runs them in one process. If an example ends that process, the rest get another. */
async function run(examples: Prepared[]): Promise<void> {
  if (examples.length === 0) return;
  const folders = examples.map(({ folder }) => folder);
  const ending = await promisify(execFile)(
    process.execPath,
    ['--enable-source-maps', join(__dirname, 'run.mjs'), ...folders],
    { env: { ...process.env, FORCE_COLOR: '0' }, timeout: 120_000, killSignal: 'SIGKILL' },
  ).catch((error) => error);
  for (const [i, { folder, line, problems }] of examples.entries()) {
    const report = join(folder, 'problems.json');
    if (!fs.existsSync(report)) {
      problems.push({ line, message: `ended the process: ${ending.signal ?? ending.stderr}` });
      return run(examples.slice(i + 1));
    }
    problems.push(...JSON.parse(fs.readFileSync(report, 'utf8')));
  }
}

/** What is wrong with each example, as "file:line: message". */
export async function check(examples: Example[]): Promise<Map<Example, string[]>> {
  const project = fs.mkdtempSync(join(fs.realpathSync(tmpdir()), 'mdarray-docs-'));
  try {
    // The optional packages are found one folder up, as they would be beside a user's own.
    fs.symlinkSync(join(ROOT, 'node_modules'), join(project, 'node_modules'));
    fs.mkdirSync(join(project, 'examples', 'node_modules'), { recursive: true });
    fs.symlinkSync(ROOT, join(project, 'examples', 'node_modules', 'mdarray'));

    const exported = exportedNames();
    const prepared = examples.map((example, i) =>
      prepare(example, join(project, 'examples', String(i)), exported),
    );
    const loners = prepared.filter(({ code }) => GLOBAL_STATE.test(code));
    const running = run(prepared.filter((example) => !loners.includes(example)));
    typeCheck(prepared);
    await Promise.all([running, ...loners.map((example) => run([example]))]);

    const describe = (file: string) => (problem: Problem) =>
      `${file}:${problem.line}: ${problem.message}`;
    return new Map(
      examples.map((each, i) => [each, prepared[i].problems.map(describe(each.file))]),
    );
  } finally {
    fs.rmSync(project, { recursive: true });
  }
}
