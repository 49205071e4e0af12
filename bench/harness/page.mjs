// Rewrites the figures of docs/performance.md and draws its chart.
import fs from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { drawChart } from './chart.mjs';
import { formatMachine } from './machine.mjs';
import {
  formatRatio,
  formatTable,
  formatTables,
  GROUP_TARGETS,
  groupBy,
  groupRow,
  summarize,
} from './report.mjs';

const PAGE = new URL('../../docs/performance.md', import.meta.url);
const CHART = new URL('performance.svg', PAGE);
const FIGURES = /(?<=<!-- figures -->)[^]*(?=<!-- end of figures -->)/;
const SIZED_NAME = /^(.+?),? (10|\de\d|\d+x\d+|axis \d)$/;
// Where a run was saved is no part of its method.
const OUTPUT_OPTIONS = / --json[ =]('[^']*'|\S+)| --report/g;

// Keeps Markdown from reading a product in a case's name as emphasis.
const escape = (name) => name.replaceAll('*', '\\*');

const withoutTargets = (row) =>
  Object.fromEntries(Object.entries(row).filter(([key]) => !key.endsWith('target')));

function sized(comparison) {
  const [, operation = comparison.name, size = 'ratio'] = SIZED_NAME.exec(comparison.name) ?? [];
  return { ...comparison, operation, size };
}

/** One operation beside one peer. The space keeps whole-number keys from moving to the front. */
function ratioRow(cells) {
  const [{ operation, name, peer }] = cells;
  const text = (ratio) => (ratio < 1 ? `**${formatRatio(ratio)}**` : formatRatio(ratio));
  if (cells.length === 1) return { case: escape(name), peer, ratio: text(cells[0].ratio) };
  const columns = cells.map(({ size, ratio }) => [`${size} `, text(ratio)]);
  return { case: escape(operation), peer, ...Object.fromEntries(columns) };
}

/** Operations down and sizes across. A row joins the widest table that has all of its sizes. */
function ratioTables(comparisons) {
  const keyOf = ({ operation, peer }) => `${operation}\n${peer}`;
  const rows = groupBy(comparisons.map(sized), keyOf).map(ratioRow);
  const layouts = rows.map(Object.keys).sort((a, b) => b.length - a.length);
  const layoutOf = (row) =>
    layouts.find((layout) => Object.keys(row).every((key) => layout.includes(key)));
  const filled = (row) => Object.fromEntries(layoutOf(row).map((key) => [key, row[key]]));
  return formatTables(rows.map(filled));
}

function groupSection(comparisons) {
  const means = summarize(comparisons).map(
    ({ peer, geometricMean }) => `${formatRatio(geometricMean)} beside ${peer}`,
  );
  const caption = `Geometric mean of ${comparisons[0].group}: ${means.join(', ')}.`;
  return [caption, ...ratioTables(comparisons)];
}

function familySection({ family, settings, comparisons, measurements, failures }) {
  return [
    `### ${family}`,
    ...(settings ? [settings] : []),
    ...groupBy(comparisons, ({ group }) => group).flatMap(groupSection),
    ...formatTables(measurements.map(withoutTargets)),
    ...failures.map((failure) => `FAILED ${failure.case}: ${failure.message}`),
  ];
}

/** The headline families come first. */
function rank({ family }) {
  const headlines = Object.keys(GROUP_TARGETS);
  return headlines.includes(family) ? headlines.indexOf(family) : headlines.length;
}

/** A family in a later run replaces the same family in an earlier one. */
export async function writePage(runs) {
  const byFamily = new Map(
    runs.flatMap(({ results }) => results.map((each) => [each.family, each])),
  );
  const families = [...byFamily.values()].sort((a, b) => rank(a) - rank(b));
  const commands = runs
    .filter(({ results }) => results.some((each) => families.includes(each)))
    .map(({ command }) => `\`${command.replace(OUTPUT_OPTIONS, '').replace(/ --$/, '')}\``);
  const headline = families
    .flatMap(({ comparisons }) => comparisons)
    .filter(({ group, peer }) => peer === 'NumPy' && group in GROUP_TARGETS);
  const groups = summarize(headline);
  if (groups.length === 0) throw new Error('A report needs at least one headline group');
  const ratiosOf = (group) =>
    headline.filter((row) => row.group === group).map(({ ratio }) => ratio);
  const figures = [
    formatMachine(runs.at(-1).machine),
    `Measured by ${commands.join(', ')}.`,
    '![Ratios to NumPy by group](performance.svg)',
    formatTable(
      groups
        .map(groupRow)
        .map((row) => ({ ...withoutTargets(row), 'worst case': escape(row['worst case']) })),
    ),
    ...families.flatMap(familySection),
  ].join('\n\n');
  const page = fs.readFileSync(PAGE, 'utf8').replace(FIGURES, () => `\n\n${figures}\n\n`);
  fs.writeFileSync(
    PAGE,
    await format(page, { ...(await resolveConfig(PAGE)), parser: 'markdown' }),
  );
  fs.writeFileSync(
    CHART,
    drawChart(groups.map((each) => ({ ...each, ratios: ratiosOf(each.group) }))),
  );
}
