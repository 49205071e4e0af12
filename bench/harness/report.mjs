const TIME_UNITS = [
  ['s', 1],
  ['ms', 1e-3],
  ['µs', 1e-6],
  ['ns', 1e-9],
];

// The ratios to NumPy that each headline group aims for.
export const GROUP_TARGETS = {
  elementwise: { mean: 1.7, worst: 0.8 },
  statistics: { mean: 4, worst: 0.9 },
  linalg: { mean: 1.5, worst: 0.9 },
  lazy: { mean: 5, worst: 3 },
};

/** Lists of the rows that share a key, in order of first appearance. */
export function groupBy(rows, keyOf) {
  const groups = new Map();
  for (const row of rows) groups.set(keyOf(row), [...(groups.get(keyOf(row)) ?? []), row]);
  return [...groups.values()];
}

function formatSeconds(seconds) {
  const rounded = Number(seconds.toPrecision(3));
  const [unit, scale] = TIME_UNITS.find(([, least]) => rounded >= least) ?? TIME_UNITS.at(-1);
  return `${(rounded / scale).toPrecision(3)} ${unit}`;
}

export const formatRatio = (ratio) => `${ratio.toFixed(ratio < 10 ? 2 : ratio < 100 ? 1 : 0)}x`;

const formatTarget = (ratio, target) =>
  `${formatRatio(target)} ${ratio >= target ? 'met' : 'MISSED'}`;

/** An aligned Markdown table with a column for each key. Columns of figures align right. */
export function formatTable(rows) {
  const headings = [...new Set(rows.flatMap(Object.keys))];
  const columns = headings.map((heading) => {
    const cells = rows.map((row) => String(row[heading] ?? ''));
    const width = Math.max(3, heading.length, ...cells.map((cell) => cell.length));
    const isFigures = cells.every((cell) => /^(\**\d|$)/.test(cell));
    const rule = isFigures ? ':'.padStart(width, '-') : '-'.repeat(width);
    return [heading, rule, ...cells].map((cell) =>
      isFigures ? cell.padStart(width) : cell.padEnd(width),
    );
  });
  return columns[0].map((_, i) => `| ${columns.map((cells) => cells[i]).join(' | ')} |`).join('\n');
}

/** A table for each set of keys among the rows. */
export const formatTables = (rows) =>
  groupBy(rows, (row) => Object.keys(row).join()).map(formatTable);

/** The geometric mean and the worst of the ratios, for each group and peer. */
export function summarize(comparisons) {
  return groupBy(comparisons, ({ group, peer }) => `${group}\n${peer}`).map((rows) => {
    const { group, peer, name, ratio } = rows.reduce((a, b) => (b.ratio < a.ratio ? b : a));
    const meanLog = rows.reduce((sum, row) => sum + Math.log(row.ratio), 0) / rows.length;
    return { group, peer, geometricMean: Math.exp(meanLog), worst: { name, ratio } };
  });
}

export function formatComparisons(comparisons, groups) {
  const caseRows = comparisons.map(({ name, peer, ourSeconds, peerSeconds, ratio, target }) => ({
    case: name,
    mdarray: formatSeconds(ourSeconds),
    peer,
    "peer's time": formatSeconds(peerSeconds),
    ratio: formatRatio(ratio),
    ...(target && { target: formatTarget(ratio, target) }),
  }));
  return `${formatTable(caseRows)}\n\n${formatTable(groups.map(groupRow))}`;
}

export function groupRow({ group, peer, geometricMean, worst }) {
  const targets = peer === 'NumPy' ? GROUP_TARGETS[group] : undefined;
  return {
    group,
    peer,
    'geometric mean': formatRatio(geometricMean),
    worst: formatRatio(worst.ratio),
    'worst case': worst.name,
    ...(targets && {
      'mean target': formatTarget(geometricMean, targets.mean),
      'worst target': formatTarget(worst.ratio, targets.worst),
    }),
  };
}
