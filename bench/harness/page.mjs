// Rewrites the figures of docs/performance.md and draws its chart.
import fs from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { drawChart } from './chart.mjs';
import { formatMachine } from './machine.mjs';
import { formatRatio, formatTable, GROUP_TARGETS, groupRow, summarize } from './report.mjs';

const PAGE = new URL('../../docs/performance.md', import.meta.url);
const CHART = new URL('performance.svg', PAGE);
const FIGURES = /(?<=<!-- figures -->)[^]*(?=<!-- end of figures -->)/;
const SIZED_NAME = /^(.+) (10|\de\d|\d+x\d+)$/;

/** Operations down and sizes across, with a table for each set of sizes. Losses are bold. */
function ratioTables(comparisons) {
  const rows = new Map();
  for (const { name, peer, ratio } of comparisons) {
    const [, operation = name, size = 'ratio'] = SIZED_NAME.exec(name) ?? [];
    const key = `${operation}\n${peer}`;
    const cell = ratio < 1 ? `**${formatRatio(ratio)}**` : formatRatio(ratio);
    rows.set(key, { case: operation, peer, ...rows.get(key), [`${size} `]: cell });
  }
  const tables = new Map();
  for (const row of rows.values()) {
    const key = Object.keys(row).join();
    tables.set(key, [...(tables.get(key) ?? []), row]);
  }
  return [...tables.values()].map(formatTable);
}

function familySection({ family, comparisons, measurements, failures }) {
  return [
    `### ${family}`,
    ...ratioTables(comparisons),
    ...(measurements.length > 0 ? [formatTable(measurements)] : []),
    ...failures.map((failure) => `FAILED ${failure.case}: ${failure.message}`),
  ];
}

/** A family in a later run replaces the same family in an earlier one. */
export async function writePage(runs) {
  const byFamily = new Map(
    runs.flatMap(({ results }) => results.map((each) => [each.family, each])),
  );
  const families = [...byFamily.values()];
  const headline = families
    .flatMap(({ comparisons }) => comparisons)
    .filter(({ group, peer }) => peer === 'NumPy' && group in GROUP_TARGETS);
  const groups = summarize(headline);
  if (groups.length === 0) throw new Error('A report needs at least one headline group');
  const ratiosOf = (group) =>
    headline.filter((row) => row.group === group).map(({ ratio }) => ratio);
  const figures = [
    formatMachine(runs.at(-1).machine),
    `Commands: ${runs.map(({ command }) => `\`${command}\``).join(', ')}`,
    '![Ratios to NumPy by group](performance.svg)',
    formatTable(groups.map(groupRow)),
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
