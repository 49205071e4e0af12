// What the JavaScript heap cannot hold is a MemoryError, where V8 would end the process.
import { writeFileSync } from 'node:fs';
import { unzipSync, zipSync } from 'fflate';
import { MDArray } from 'mdarray';
import { DataFrame } from 'mdarray/frame';
import { NetCDF, save, writeMat, writeNpy } from 'mdarray/io';
import { temporaryFolder } from '../io/support/folder';
import { inNewProcess } from '../support/program';

const inFolder = temporaryFolder();
const SMALL_HEAP = ['--max-old-space-size=32'];
const join = (length: number, make: (i: number) => string, separator = '') =>
  Array.from({ length }, (_, i) => make(i)).join(separator);
const names = (length: number) => Array.from({ length }, (_, i) => `${'name-'.repeat(40)}${i}`);

/* eslint-disable @typescript-eslint/no-require-imports -- These run outside Jest. */

/** What each of the expressions in CALLS throws, or 'fits'. */
function tryEach({ MDArray, SparseMatrix }) {
  const seq = (length: number) => MDArray.seq('int32', [length]);
  const { DataFrame } = require('mdarray/frame');
  const scope = {
    MDArray,
    SparseMatrix,
    DataFrame,
    io: require('mdarray/io'),
    require,
    seq,
    frame: (length: number) => new DataFrame({ k: seq(length), x: MDArray.random([length]) }),
  };
  process.chdir(process.env.FOLDER!);
  return JSON.parse(process.env.CALLS!).map((call: string) => {
    try {
      new Function(...Object.keys(scope), call)(...Object.values(scope));
      return [call, 'fits'];
    } catch (error) {
      return [call, (error as Error).name];
    }
  });
}

function expectOutcomes(outcomes: [call: string, outcome: string][], flags = SMALL_HEAP): void {
  const env = { CALLS: JSON.stringify(outcomes.map(([call]) => call)), FOLDER: inFolder('.') };
  expect(inNewProcess(tryEach, { flags, env, timeout: 50_000 })).toEqual(outcomes);
}

/** The process must also be fit for work afterwards. */
function expectRefused(...calls: string[]): void {
  const refusals = calls.map((call): [string, string] => [call, 'MemoryError']);
  expectOutcomes([...refusals, ['frame(1e4).toRecords()', 'fits']]);
}

/** A workbook with `xml` before the tag `end` of one of its parts. */
function writeWorkbook(name: string, part: string, end: string, xml: string): void {
  const parts = unzipSync(new DataFrame({ a: ['x'] }).serialize('xlsx'));
  const text = Buffer.from(parts[part]).toString();
  expect(text).toContain(end);
  parts[part] = Buffer.from(text.replace(end, () => xml + end));
  writeFileSync(inFolder(name), zipSync(parts, { level: 0 }));
}

test('arrays as JavaScript values', () => {
  expectRefused(
    'MDArray.zeros([5e6]).toArray()',
    'MDArray.zeros([1e6, 1]).toArray()',
    'MDArray.ones([2.5e6]).div(0).cast("complex128").toJSON()',
    'MDArray.random([2e6]).cast("string")',
    'MDArray.random([2e6]).cast("object")',
    'MDArray.initWith("string", [1e6], "abcdef").add("ghijk")',
    'MDArray.fromFunction("string", [2e6], (i) => "row " + i)',
    'MDArray.from((function* () { for (;;) yield "a"; })())',
    'seq(2e5).cast("rational").div(7).cumsum()',
    'seq(2e5).split(seq(2e5))',
    'SparseMatrix.eye(1e6).toObject()',
  );
});

test('strings so long that a page of the heap holds only two', () => {
  expectRefused('seq(400).cast("string").add("x".repeat(90_000))');
});

test('frames as JavaScript values', () => {
  expectRefused(
    'frame(5e5).groupBy("k").groups',
    'frame(1e6).toRecords()',
    'frame(3e5).to("html")',
    'frame(3e5).serialize("json", { orient: "split" })',
    'frame(3e5).toString({ maxRows: 3e5 })',
  );
});

test('frames of very many columns', () => {
  const header = join(2e5, (i) => `c${i}`, ',');
  writeFileSync(inFolder('wide.csv'), `${header}\n${'1,'.repeat(2e5 - 1)}1\n`);
  expectRefused(
    'DataFrame.read("wide.csv")',
    `new DataFrame({ a: MDArray.zeros([1e5]), b: seq(1e5), v: seq(1e5) })
      .pivotTable({ index: 'a', columns: 'b', values: 'v' })`,
  );
});

test('text in files', () => {
  const texts = names(1.5e5);
  writeFileSync(inFolder('text.csv'), `s,v\n${texts.join(',1\n')},1\n`);
  writeFileSync(inFolder('lists.json'), `[${'[],'.repeat(2e6)}[]]`);
  new DataFrame({ texts }).write(inFolder('text.arrow'));
  const short = MDArray.initWith('string', [1.2e6], 'ab');
  writeNpy(inFolder('text.npy'), short);
  writeMat(inFolder('text.mat'), { short });
  save(inFolder('objects.mda'), MDArray.initWith('object', [5e5], []));
  NetCDF.define(inFolder('text.nc'), (nc) => {
    nc.addDimension('row', 2e6).addDimension('width', 16);
    nc.addVariable('text', 'char', ['row', 'width']).setAttribute('_FillValue', 'x');
  });
  expectRefused(
    'DataFrame.read("text.csv")',
    'DataFrame.read("lists.json")',
    'DataFrame.read("text.arrow")',
    'io.readNpy("text.npy")',
    'io.readMat("text.mat")',
    'io.load("objects.mda")',
    'io.NetCDF.open("text.nc").variable("text").read()',
  );
});

test('workbooks', () => {
  const [sheet, end] = ['xl/worksheets/sheet1.xml', '</sheetData>'];
  const escapes = `<row><c t="str"><v>${'_x0041_'.repeat(2e5)}</v></c></row>`;
  writeWorkbook('cells.xlsx', sheet, end, '<row><c><v>1</v></c></row>'.repeat(2e5));
  writeWorkbook('escapes.xlsx', sheet, end, escapes);
  writeWorkbook('styles.xlsx', 'xl/styles.xml', '</cellXfs>', '<xf/>'.repeat(1e5));
  expectOutcomes([
    ['frame(5e5).serialize("xlsx")', 'MemoryError'],
    ['frame(4e4).serialize("xlsx")', 'MemoryError'],
    ['DataFrame.read("cells.xlsx")', 'MemoryError'],
    ['DataFrame.read("escapes.xlsx")', 'MemoryError'],
    ['DataFrame.read("styles.xlsx")', 'MemoryError'],
    ['DataFrame.read(frame(2e3).serialize("xlsx"), { format: "xlsx" })', 'fits'],
  ]);
});

test('the rows of a query', () => {
  const query = `WITH RECURSIVE endless(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM endless)
    SELECT hex(zeroblob(200)) || i FROM endless`;
  expectRefused(`const { Database } = require(${JSON.stringify(require.resolve('node-sqlite3-wasm'))});
    DataFrame.from('sql', new Database(), { query: \`${query}\` })`);
});

test('garbage does not count, nor does the young generation give room', () => {
  expectOutcomes(
    [
      ['for (let i = 0; i < 5; i++) MDArray.random([5.5e6]).toArray()', 'fits'],
      ['MDArray.zeros([1e7]).toArray()', 'MemoryError'],
    ],
    ['--max-old-space-size=64', '--max-semi-space-size=64'],
  );
});

test('a long list of numbers is read without being boxed', () => {
  const call = `for (let i = 0; i < 300; i++) {
      MDArray.from(new Array(500).fill('a'));
      MDArray.from(new Array(500).fill(0.5));
    }
    MDArray.from(new Array(2e6).fill(0.5))`;
  expectOutcomes([[call, 'fits']]);
});

test('a worker has the limits that it was given', () => {
  const outcomes = inNewProcess(() => {
    const { Worker } = require('node:worker_threads');
    const code = `const { MDArray } = require('mdarray');
      require('node:worker_threads').parentPort.postMessage([1e6, 6e6].map((length) => {
        try { return MDArray.random([length]).toArray().length; } catch ({ name }) { return name; }
      }));`;
    const resourceLimits = { maxOldGenerationSizeMb: 32, maxYoungGenerationSizeMb: 96 };
    return new Promise((resolve, reject) => {
      new Worker(code, { eval: true, resourceLimits }).on('message', resolve).on('error', reject);
    });
  });
  expect(outcomes).toEqual([1e6, 'MemoryError']);
});
