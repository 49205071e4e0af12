// Rewrites the figures in the manual: the summary and chart of docs/performance.md, and every case
// in docs/benchmarks.md.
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
import { SECTIONS } from './sections.mjs';

const DOCS = new URL('../../docs/', import.meta.url);
const FIGURES = /(?<=<!-- figures -->)[^]*(?=<!-- end of figures -->)/;
const SIZED_NAME = /^(.+?),? (10|\de\d|\d+x\d+|axis \d)$/;
// Where a run was saved is no part of its method.
const OUTPUT_OPTIONS = / --json[ =]('[^']*'|\S+)| --report/g;

// Keeps Markdown from reading a product in a case's name as emphasis.
const escape = (name) => name.replaceAll('*', '\\*');

const withoutTargets = (row) =>
  Object.fromEntries(Object.entries(row).filter(([key]) => !key.endsWith('target')));

const ratioText = (ratio) => (ratio < 1 ? `**${formatRatio(ratio)}**` : formatRatio(ratio));

function sized(comparison) {
  const [, operation = comparison.name, size = 'ratio'] = SIZED_NAME.exec(comparison.name) ?? [];
  return { ...comparison, operation, size };
}

/** One operation beside one peer. The space keeps whole-number keys from moving to the front. */
function ratioRow(cells) {
  const [{ operation, name, peer }] = cells;
  if (cells.length === 1) return { case: escape(name), peer, ratio: ratioText(cells[0].ratio) };
  const columns = cells.map(({ size, ratio }) => [`${size} `, ratioText(ratio)]);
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

/** A sweep has many sizes, so they go down and its operations across. */
function sweepTables(comparisons) {
  const cells = comparisons.map(({ name, ratio }) => [...name.split(' '), ratioText(ratio)]);
  const rows = groupBy(cells, ([, size]) => size).map((row) => ({
    size: row[0][1],
    ...Object.fromEntries(row.map(([operation, , text]) => [operation, text])),
  }));
  return formatTables(rows);
}

function caption(comparisons) {
  const means = summarize(comparisons).map(
    ({ peer, geometricMean }) => `${formatRatio(geometricMean)} beside ${peer}`,
  );
  return `Geometric mean of ${comparisons[0].group}: ${means.join(', ')}.`;
}

function familySection({ family, settings, comparisons, measurements, failures }) {
  const [heading = family, opening] = SECTIONS[family] ?? [];
  const groups = groupBy(comparisons, ({ group }) => group);
  const ratios =
    family === 'sweep'
      ? [groups.map(caption).join(' '), ...sweepTables(comparisons)]
      : groups.flatMap((group) => [caption(group), ...ratioTables(group)]);
  return [
    `## ${heading}`,
    opening,
    settings,
    ...ratios,
    ...formatTables(measurements.map(withoutTargets)),
    ...failures.map((failure) => `FAILED ${failure.case}: ${failure.message}`),
  ].filter(Boolean);
}

/** A family with no section of its own comes last. */
const rank = ({ family }) => [...Object.keys(SECTIONS), family].indexOf(family);

async function replaceFigures(name, paragraphs) {
  const page = new URL(name, DOCS);
  const figures = `\n\n${paragraphs.join('\n\n')}\n\n`;
  const text = fs.readFileSync(page, 'utf8').replace(FIGURES, () => figures);
  fs.writeFileSync(
    page,
    await format(text, { ...(await resolveConfig(page)), parser: 'markdown' }),
  );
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
  await replaceFigures('performance.md', [
    '![Ratios to NumPy by group](performance.svg)',
    formatTable(
      groups
        .map(groupRow)
        .map((row) => ({ ...withoutTargets(row), 'worst case': escape(row['worst case']) })),
    ),
    formatMachine(runs.at(-1).machine),
  ]);
  await replaceFigures('benchmarks.md', [
    `Measured by ${commands.join(', ')}.`,
    ...families.flatMap(familySection),
  ]);
  fs.writeFileSync(
    new URL('performance.svg', DOCS),
    drawChart(groups.map((each) => ({ ...each, ratios: ratiosOf(each.group) }))),
  );
}
