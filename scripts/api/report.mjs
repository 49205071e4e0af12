// Usage: node scripts/api/report.mjs --write | --check | --undocumented
// Keeps api-report.txt, the record of the public API, in step with the declarations in dist/.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fail, report, root } from '../project.mjs';
import { ENTRY_POINTS } from './entry-points.mjs';
import { describeSurface, SUPPORTING } from './surface.mjs';

const FILE = 'api-report.txt';
const PREAMBLE = `The public API, as \`npm run api\` writes it. A.b is a static member, and A#b one of an instance.
A line that goes or changes may break programs: see CONTRIBUTING.md.
`;

function render({ sections }) {
  const parts = [...sections].map(([name, lines]) => `\n## ${name}\n\n${lines.join('\n')}\n`);
  return PREAMBLE + parts.join('');
}

/** The lines of a report, each after the name of its section. */
function linesOf(text) {
  const sections = text.split(/^## /m).slice(1);
  return sections.flatMap((section) => {
    const [name, ...lines] = section.split('\n').filter(Boolean);
    return lines.map((line) => `[${name}] ${line}`);
  });
}

function linesOnlyIn(text, other) {
  const known = new Set(linesOf(other));
  return linesOf(text).filter((line) => !known.has(line));
}

/** What a line describes, with its section: `[mdarray] MDArray#sum` or `[mdarray] type DType`. */
const nameOf = (line) => /^\[.*?\] (?:(?:type|class|new) )?[^<(:? ]+/.exec(line)[0];

const isSupporting = (line) => line.startsWith(`[${SUPPORTING}]`);

function list(heading, lines) {
  if (lines.length > 0)
    console.error(`${heading}:\n${lines.map((line) => `  ${line}\n`).join('')}`);
}

function check(surface) {
  const recorded = readFileSync(join(root, FILE), 'utf8');
  const current = render(surface);
  if (recorded === current) return report(`the API matches ${FILE}`);
  const newNames = new Set(linesOf(current).map(nameOf));
  const removed = linesOnlyIn(recorded, current);
  const added = linesOnlyIn(current, recorded);
  // No program can name a type that is not exported: it matters only to the signatures that use it.
  const isGone = (line) => !newNames.has(nameOf(line)) && !isSupporting(line);
  const gone = removed.filter(isGone);
  const changed = removed.filter((line) => !isGone(line));
  const changedNames = new Set(changed.map(nameOf));
  const replacing = added.filter((line) => changedNames.has(nameOf(line)));
  list(
    'Added',
    added.filter((line) => !changedNames.has(nameOf(line))),
  );
  list('Changed from', changed);
  list('Changed to', replacing);
  list('Gone', gone);
  if (gone.length > 0) fail('names have left the API, which breaks programs: restore them');
  if (changed.length === 0) fail(`${FILE} is out of date: run \`npm run api\` and commit it`);
  fail(
    'no name has gone, but signatures have changed. If every program that used them still ' +
      'compiles (scripts/api/compare.mjs helps to tell), record the change with `npm run api`',
  );
}

const ACTIONS = new Map([
  ['--write', (surface) => writeFileSync(join(root, FILE), render(surface))],
  ['--check', check],
  ['--undocumented', ({ undocumented }) => console.log(undocumented.join('\n'))],
]);

const flag = process.argv.at(-1);
if (!ACTIONS.has(flag)) fail(`api: expected one of ${[...ACTIONS.keys()].join(', ')}`);
ACTIONS.get(flag)(describeSurface(ENTRY_POINTS));
