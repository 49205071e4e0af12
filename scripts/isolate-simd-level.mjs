// Usage: node scripts/isolate-simd-level.mjs LEVEL FILE [--nm=… --objcopy=… --objdump=…]
// Sees to it that the code in an object or archive (ELF, Mach-O or COFF) is reached only through
// the namespace of its SIMD level, and fails if it cannot.
//
// Every object has its own copy of each inline function that it calls, std::min as much as ours,
// and the linker keeps any one of them. So this gives the level's copies names of their own.
import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { fail } from './project.mjs';

const TYPE_INFORMATION = /^_?_ZT[IS]|^\?\?_R0/;
const WRITABLE_SECTION = /^\.t?(data|bss)(?!\.rel\.ro)/;
const LOAD_OR_EXIT_SECTION =
  /\s(\.(init|fini)_array|\.[cd]tors|__mod_(init|term)_func|__init_offsets|\.CRT\$X[CIPT])/;
// These add a harmless initializer to every object.
const INSTRUMENTATION = /__([amt]san|gcov)_init$/;

const { values: tools, positionals } = parseArgs({
  options: { nm: { type: 'string' }, objcopy: { type: 'string' }, objdump: { type: 'string' } },
  allowPositionals: true,
});
const [level, file] = positionals;

const linesOf = (tool, ...args) =>
  execFileSync(tools[tool] ?? tool, [...args, file], {
    encoding: 'utf8',
    stdio: 'pipe',
    maxBuffer: Infinity,
    env: { ...process.env, LC_ALL: 'C' },
  }).split('\n');

/** `kind` is nm's letter. Only ELF gives a `section`. */
function readSymbols() {
  const rows = linesOf('nm', '--format=sysv').map((line) => line.split('|').map((s) => s.trim()));
  return rows
    .filter((row) => row.length === 7)
    .map(([name, , kind, , , , section]) => ({ name, kind, section }));
}

/** The names under which another object could get this one's code, or its tables of functions. */
function findLeaks(symbols) {
  const names = new Set(symbols.map(({ name }) => name));
  // The last form is what this script makes; the others are the namespace, as compilers spell it.
  const ownName = new RegExp(`${level.length}${level}|@${level}@|\\.${level}$`);
  // In ELF, `u` is a global too, and `n` names a group of copies that the linker keeps as one.
  const isShared = ({ kind }) => /[A-TV-Zun]/.test(kind) && kind !== 'N';
  // A variable, or the identity of a type, has to stay one for the whole program.
  const isUnique = ({ name, kind, section }) =>
    TYPE_INFORMATION.test(name) ||
    names.has(`${name}$tlv$init`) ||
    (section ? WRITABLE_SECTION.test(section) : /[BCD]/.test(kind));
  const leaks = symbols.filter((s) => isShared(s) && !isUnique(s) && !ownName.test(s.name));
  return [...new Set(leaks.map(({ name }) => name))];
}

function rename(names) {
  const list = `${file}.renames`;
  writeFileSync(list, names.map((name) => `${name} ${name}.${level}\n`).join(''));
  linesOf('objcopy', `--redefine-syms=${list}`);
  rmSync(list);
}

/** The objects with code that runs at load or at exit, on any processor. */
function findInitializers() {
  const objects = new Set();
  let object;
  for (const line of linesOf('objdump', '-h')) {
    object = /^(.+):\s+file format/.exec(line)?.[1] ?? object;
    if (LOAD_OR_EXIT_SECTION.test(line)) objects.add(object);
  }
  return [...objects];
}

function refuse(problem, names) {
  if (names.length > 0) fail(`${problem}:\n  ${names.join('\n  ')}`);
}

const symbols = readSymbols();
if (symbols.length === 0) fail(`found no symbols in ${file}`);
if (!symbols.some(({ name }) => INSTRUMENTATION.test(name))) {
  refuse(`${level} code would run at load; make the globals constexpr in`, findInitializers());
}
const leaks = findLeaks(symbols);
if (leaks.length > 0) rename(leaks);
refuse(`other levels could reach ${level} code through`, findLeaks(readSymbols()));
