import { formatRatio } from './report.mjs';

const WIDTH = 640;
const LEFT = 110;
const RIGHT = 30;
const ROW = 44;
// Mid tones, which read on light and on dark pages.
const COLORS = { text: '#7d8590', win: '#2f81f7', loss: '#e5534b' };

const label = (x, y, anchor, text) =>
  `<text x="${x}" y="${y}" text-anchor="${anchor}">${text}</text>`;

/** An SVG with a row for each `{group, ratios, geometricMean}` and a dot for each ratio. */
export function drawChart(rows) {
  const powers = rows.flatMap(({ ratios }) => ratios.map(Math.log2));
  const least = Math.floor(Math.min(-1, ...powers));
  const greatest = Math.ceil(Math.max(1, ...powers));
  const xOf = (ratio) =>
    Math.round(LEFT + ((Math.log2(ratio) - least) / (greatest - least)) * (WIDTH - LEFT - RIGHT));
  const bottom = rows.length * ROW + 10;
  const marks = [];
  for (let power = least; power <= greatest; power++) {
    const x = xOf(2 ** power);
    marks.push(
      `<path d="M${x} 10V${bottom}" stroke="${COLORS.text}" opacity="${power === 0 ? 1 : 0.25}"/>`,
      label(x, bottom + 16, 'middle', `${2 ** power}x`),
    );
  }
  rows.forEach(({ group, ratios, geometricMean }, row) => {
    const y = 10 + (row + 0.5) * ROW;
    const dots = ratios.map((ratio, i) => {
      const fill = ratio < 1 ? COLORS.loss : COLORS.win;
      return `<circle cx="${xOf(ratio)}" cy="${y + ((i % 5) - 2) * 4}" r="3" fill="${fill}" opacity="0.7"/>`;
    });
    const mean = `<rect x="${xOf(geometricMean) - 1}" y="${y - 16}" width="3" height="32"/>`;
    marks.push(
      label(LEFT - 14, y - 3, 'end', group),
      label(LEFT - 14, y + 13, 'end', formatRatio(geometricMean)),
      ...dots,
      mean,
    );
  });
  const caption = "NumPy's time over mdarray's. A dot is a case; a bar is the geometric mean.";
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${bottom + 46}" font-family="sans-serif" font-size="13" fill="${COLORS.text}">
${marks.join('\n')}
${label(WIDTH / 2, bottom + 38, 'middle', caption)}
</svg>
`;
}
