import { readCsv } from 'mdarray/io';
import { expectValues } from './expect.mjs';
import { INTEGERS, sample } from './samples.mjs';

// The header has bytes above 127, which a plain char holds as positive on arm64 Linux alone.
function read(cells, options) {
  const rows = cells.map((cell, i) => `${cell}${i % 2 ? '\n' : ','}`);
  return readCsv(Buffer.from(`día,größe\n${rows.join('')}`), { header: true, ...options });
}

export function csvNumbers() {
  const cells = [...sample('float64', 400)].flatMap((x, i) => [
    String(x),
    x.toFixed(i % 20),
    x.toExponential(i % 20),
    String(x * 10 ** (i - 200)),
  ]);
  cells.push('1e999', '-1e-999', '5e-324', '9007199254740993', '0.1234567890123456789012', 'NaN');
  expectValues('CSV of float64', read(cells), cells.map(Number));
  for (const dtype of INTEGERS) {
    const values = sample(dtype, 100);
    expectValues(`CSV of ${dtype}`, read([...values], { dtype }), values);
  }
}

export function csvDates() {
  const cells = ['1969-12-31', '2020-02-29', '2001-09-09T01:46:40Z', '2020-01-01T00:00:00-03:00'];
  const seconds = cells.map((cell) => Date.parse(cell) / 1000);
  expectValues('CSV of dates', read(cells), seconds);
}
