/* eslint-disable @typescript-eslint/no-require-imports -- The programs run outside Jest. */
import { readdirSync, readFileSync } from 'node:fs';
import { ArgumentError, DTypeError, IndexError } from 'mdarray';
import { DataFrame, MultiIndex, type Plot, Series } from 'mdarray/frame';
import { temporaryFolder } from '../io/support/folder';
import { inNewProcess } from '../support/program';

const inFolder = temporaryFolder();
const frame = new DataFrame({ k: ['b', 'a', 'b', null], u: [1, 2, 3, 4], v: [10, null, 30, 40] });
const field = ({ spec }: Plot, name: string) => spec.data.values.map((record) => record[name]);

describe('specifications', () => {
  test('a missing y is a gap, and a row without x is left out', () => {
    expect(frame.plot({ x: 'k', y: 'v' }).spec.data.values).toEqual([
      { k: 'b', v: 10 },
      { k: 'a', v: null },
      { k: 'b', v: 30 },
    ]);
  });

  test('by default, every numeric column is a series against the labels', () => {
    expect(field(frame.plot(), 'series').join('')).toBe('uuuuvvvv');
    expect(field(frame.plot(), 'x')).toEqual([0, 1, 2, 3, 0, 1, 2, 3]);
    expect(field(frame.plot({ type: 'scatter', x: 'u' }), 'v')).toEqual([10, null, 30, 40]);
  });

  test('dates are times on a line, and text under bars', () => {
    const series = new Series([1n, 2n], { index: [new Date(0), new Date(90_000_000)] });
    expect(series.plot().spec.encoding.x).toMatchObject({ type: 'temporal' });
    expect(field(series.plot(), 'x')).toEqual([0, 90_000_000]);
    expect(field(series.plot({ type: 'bar' }), 'x')).toEqual(['1970-01-01', '1970-01-02 01:00:00']);
  });

  test('hierarchical labels are shown whole, and chosen whole or by their start', () => {
    const order = new MultiIndex(['ax', 'ay', 'bx'].map((pair) => [...pair]));
    const table = new DataFrame([[1], [2], [3]], { order, index: [['r', 1]] });
    expect(field(table.plot({ y: 'a' }), 'series')).toEqual(['a / x', 'a / y']);
    expect(table.plot({ y: ['b', 'x'] }).spec.data.values).toEqual([{ x: 'r / 1', y: 3 }]);
    expect(field(table.plot({ y: ['b', ['a', 'y']] }), 'y')).toEqual([3, 2]);
  });

  test('a histogram counts the finite values, and gives whole numbers whole bins', () => {
    const series = new Series([0, 0.5, 1, 4, null, Infinity]);
    expect(series.plot({ type: 'histogram', bins: 2 }).spec.data.values).toEqual([
      { start: 0, end: 2, count: 3 },
      { start: 2, end: 4, count: 1 },
    ]);
    const dice = new Series([1, 1, 3]).plot({ type: 'histogram' });
    expect(field(dice, 'start')).toEqual([0.5, 1.5, 2.5]);
    expect(field(dice, 'count')).toEqual([2, 0, 1]);
  });

  test("a box has Tukey's whiskers, and x groups the rows", () => {
    const { values } = new Series([1, 2, 3, 4, 100, null]).plot({ type: 'box' }).spec.data;
    expect(values).toMatchObject([
      { lower: 1, q1: 2, median: 3, q3: 4, upper: 4 },
      { outlier: 100 },
    ]);
    expect(frame.plot({ type: 'box', x: 'k', y: 'v' }).spec.data.values).toMatchObject([
      { x: 'b', count: 2, median: 20 },
      { x: 'a', count: 0 },
    ]);
  });

  test('a million rows are summarised, and refused where each would be a mark', () => {
    const series = new Series(new Float64Array(1e6).map((_, i) => 1e6 / (i + 1)));
    expect(field(series.plot({ type: 'histogram' }), 'count')).toHaveLength(60);
    const outliers = field(series.plot({ type: 'box' }), 'outlier').slice(1);
    expect([outliers.length, outliers.at(-1)]).toEqual([200, 1e6]);
    expect(() => series.plot()).toThrow(/at most 250000 marks/);
  });

  test('a heatmap shows cells, counts or means', () => {
    const cells = new Series([1, null, 3], { index: ['a', 'a', 'a'] }).plot({ type: 'heatmap' });
    expect(field(cells, 'y')).toEqual(['a', 'a (2)', 'a (3)']);
    expect(field(cells, 'value')).toEqual([1, null, 3]);
    const crossed = { type: 'heatmap', x: 'k', y: 'u', bins: 2 } as const;
    expect(field(frame.plot(crossed), 'value')).toEqual([1, 1, 1, 0]);
    expect(field(frame.plot({ ...crossed, value: 'v' }), 'value')).toEqual([10, 30, null, null]);
  });

  test('the callback may change the specification or return another', () => {
    expect(frame.plot({}, (spec) => (spec.title = 'T')).spec.title).toBe('T');
    expect(frame.plot({}, (spec) => ({ ...spec, width: 9 })).spec.width).toBe(9);
  });

  test('bad options are refused', () => {
    expect(() => frame.plot({ y: 'w' })).toThrow(IndexError);
    expect(() => frame.plot({ y: 'k' })).toThrow(DTypeError);
    expect(() => frame.plot({ y: [] })).toThrow(DTypeError);
    const wrong = [{ type: 'pie' }, { z: 1 }, { bins: 3 }, { value: 'u' }, { bins: 0 }];
    for (const options of wrong) expect(() => frame.plot(options as never)).toThrow(ArgumentError);
  });

  test('save writes the specification as JSON, and knows its extensions', async () => {
    const plot = frame.plot();
    await plot.save(inFolder('chart.json'));
    await expect(plot.save(inFolder('chart.png'))).rejects.toThrow(/\.svg or \.json/);
    expect(JSON.parse(readFileSync(inFolder('chart.json'), 'utf8'))).toEqual(plot.spec);
    expect(readdirSync(inFolder())).toEqual(['chart.json']);
  });
});

// Vega is an ES module, which Jest cannot load.
describe('drawings', () => {
  const names = ['__proto__', 'constructor', 'a.b[0]', `<b>"it's"&\\`];
  const MARKS = { line: 4, scatter: 8, bar: 8, histogram: 8, box: 4, heatmap: 8 };
  const inOwnFolder = temporaryFolder();
  let drawn: Record<string, string>;

  beforeAll(() => {
    const env = { INPUT: JSON.stringify([names, Object.keys(MARKS), inOwnFolder('chart.svg')]) };
    const program = async () => {
      const { DataFrame } = require('mdarray/frame');
      const [order, types, path] = JSON.parse(process.env.INPUT!);
      const columns = order.map(() => [1, 2]);
      const table = new DataFrame(columns, { order, index: ['__proto__', 'a\0'] });
      const results: Record<string, string> = {};
      for (const type of types) results[type] = await table.plot({ type }).toSvg();
      results.titled = await table.plot({ type: 'scatter', x: order[3], y: order[0] }).toSvg();
      const words = new DataFrame({ if: [1, 2], constructor: [3, 4] });
      results.words = await words.plot({ x: 'if', y: 'constructor' }).toSvg();
      results.boxed = await words.plot({ type: 'box', x: 'constructor', y: 'if' }).toSvg();
      await table.plot().save(path);
      const changes = {
        url: { data: { url: `${path}.csv` } },
        image: { mark: { type: 'image', url: `${path}.png` } },
        invalid: { mark: 'nothing' },
      };
      for (const [name, change] of Object.entries(changes)) {
        const plot = table.plot({}, (spec: object) => ({ ...spec, ...change }));
        results[name] = await plot.save(path).catch(String);
      }
      return results;
    };
    drawn = inNewProcess(program, { env });
  });

  test.each(Object.entries(MARKS))('a %s draws every mark, and names stay text', (type, count) => {
    const svg = drawn[type];
    const groups = svg.matchAll(/<g class="mark-(line|rect|symbol) role-mark.*?<\/g>/g);
    const shapes = [...groups].map(([group, kind]) => [kind, group.split('<path').length - 1]);
    const wanted = { line: 'line', scatter: 'symbol' }[type] ?? 'rect';
    const counts = shapes.filter(([kind]) => kind === wanted).map(([, paths]) => Number(paths));
    // A box's median is a rectangle too.
    expect(counts.reduce((a, b) => a + b)).toBe(type === 'box' ? 2 * count : count);
    for (const name of [...names.slice(0, 3), `&lt;b&gt;"it's"&amp;\\`]) {
      expect(svg).toContain(`>${name}</text>`);
    }
    expect(svg).not.toMatch(/<b>|\0|NaN/);
  });

  test('titles stay text', () => {
    expect(drawn.titled).toContain(`>&lt;b&gt;"it's"&amp;\\</text>`);
    expect(drawn.titled).toContain('>__proto__</text>');
    for (const svg of [drawn.words, drawn.boxed]) {
      expect(svg).toContain('>if</text>');
      expect(svg).toContain('>constructor</text>');
    }
  });

  test('a chart that names a file, or is invalid, is refused and leaves the old file', () => {
    expect(drawn.url).toMatch(/^ArgumentError: save: .* no URL/);
    expect(drawn.image).toMatch(/^ArgumentError: save: .* no URL/);
    expect(drawn.invalid).toMatch(/^ArgumentError: save: .* can draw/);
    expect(readFileSync(inOwnFolder('chart.svg'), 'utf8')).toBe(`${drawn.line}\n`);
  });
});
