// Usage: node scripts/api/report.mjs --write | --check | --undocumented
// Keeps api-report.txt, the record of the public API, in step with the declarations in dist/.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fail, report, root } from '../project.mjs';
import { ENTRY_POINTS } from './entry-points.mjs';
import { describeSurface } from './surface.mjs';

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

function check(surface) {
  const recorded = readFileSync(join(root, FILE), 'utf8');
  const current = render(surface);
  if (recorded === current) return report(`the API matches ${FILE}`);
  const gone = linesOnlyIn(recorded, current);
  for (const line of gone) console.error(`- ${line}`);
  for (const line of linesOnlyIn(current, recorded)) console.error(`+ ${line}`);
  if (gone.length === 0) fail(`${FILE} is out of date: run \`npm run api\` and commit it`);
  fail(
    'the lines marked - have left the API. Restore them or, if every program that used them ' +
      'still compiles and runs, record the change with `npm run api`',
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
