import * as xlsx from '@e965/xlsx';
import { unzipSync, zipSync } from 'fflate';
import { ArgumentError, DTypeError, FormatError, IndexError, ShapeError } from 'mdarray';
import { DataFrame } from 'mdarray/frame';
import { temporaryFolder } from '../../io/support/folder';
import { expectOnlyFormatErrors } from '../../io/support/mutations';
import { everyKind, hostileFrame, typedCells } from '../support/typed-cells';

const SHEET = 'xl/worksheets/sheet1.xml';
const inFolder = temporaryFolder();
const read = (bytes: Uint8Array, options = {}) =>
  DataFrame.read(bytes, { format: 'xlsx', ...options });

function workbook(sheets: Record<string, unknown[][]>): Buffer {
  const book = xlsx.utils.book_new();
  for (const [name, rows] of Object.entries(sheets)) {
    xlsx.utils.book_append_sheet(book, xlsx.utils.aoa_to_sheet(rows), name);
  }
  return xlsx.write(book, { type: 'buffer' });
}

const parts = unzipSync(everyKind().serialize('xlsx'));
const withSheet = (xml: Uint8Array | string) =>
  zipSync({ ...parts, [SHEET]: Buffer.from(xml) }, { level: 0 });
const withRows = (rows: string, after = '') =>
  withSheet(`<worksheet><sheetData>${rows}</sheetData>${after}</worksheet>`);
const cell = (column: string, row: number) =>
  `<row r="${row}"><c r="${column}${row}"><v>1</v></c></row>`;

test('every kind survives, integers too long for a double as text, and empty text as missing', () => {
  everyKind().write(inFolder('a.xlsx'));
  const expected = typedCells(everyKind());
  expected[1] = ['long', 'object', ['9007199254740993', '-9223372036854775808', null, 0]];
  expected[4] = ['text', 'string', ['007', null, 'é😀', null]];
  expect(typedCells(DataFrame.read(inFolder('a.xlsx')))).toEqual(expected);
});

test.each(['__proto__', '<é&">'])('hostile text stays text, in the sheet %s', (sheet) => {
  const bytes = hostileFrame().serialize('xlsx', { sheet });
  expect(typedCells(read(bytes, { sheet }))).toEqual(typedCells(hostileFrame()));
  expect(Buffer.from(unzipSync(bytes)[SHEET]).toString()).not.toMatch(/<f[ >]/);
});

test('frames with no rows or no columns survive', () => {
  expect(read(new DataFrame({ a: [], b: [] }).serialize('xlsx')).shape).toEqual([0, 2]);
  expect(read(new DataFrame({}).serialize('xlsx')).shape).toEqual([0, 0]);
});

test('chooses a sheet by name or position', () => {
  const bytes = workbook({ One: [['a'], [1]], Two: [['b'], [2]] });
  expect([undefined, 'Two', 1].map((sheet) => read(bytes, { sheet }).columns[0])).toEqual([
    ...'abb',
  ]);
  for (const sheet of ['two', 2]) expect(() => read(bytes, { sheet })).toThrow(IndexError);
});

test.each([
  ['a title', [['Sales'], ['2024'], ['a', 'b'], [1, 2]], {}, [{ a: 1, b: 2 }]],
  ['a title apart', [['Sales'], [], ['a', 2024], [1, 2]], {}, [{ a: 1, 2024: 2 }]],
  ['margins', [[], [], [null, 'a', 'b'], [null, 1, 2]], {}, [{ a: 1, b: 2 }]],
  [
    'row labels',
    [
      [null, 'a'],
      ['x', 'y'],
    ],
    {},
    [{ A: 'x', a: 'y' }],
  ],
  ['a blank row', [['a'], [1], [], [2]], {}, [{ a: 1 }, { a: null }, { a: 2 }]],
  [
    'rows to skip',
    [
      ['By', 'me'],
      ['a', 'b'],
      [1, 2],
    ],
    { skipRows: 1 },
    [{ a: 1, b: 2 }],
  ],
  [
    'words for no value',
    [
      ['a', 'b'],
      [1, 'x'],
      ['n/a', 'NA'],
    ],
    {},
    [
      { a: 1, b: 'x' },
      { a: null, b: 'NA' },
    ],
  ],
  ['no header', [[1, 2]], { header: false }, [{ A: 1, B: 2 }]],
])('reads a sheet with %s', (_, rows, options, records) => {
  expect(read(workbook({ rows }), options).toRecords()).toEqual(records);
});

test('refuses what Excel cannot hold', () => {
  const write =
    (a: Iterable<unknown>, options = {}) =>
    () =>
      new DataFrame({ a }).serialize('xlsx', options);
  expect(write(new Int8Array(2 ** 20))).toThrow(ShapeError);
  expect(write(['x'.repeat(2 ** 15)])).toThrow(/at most 32767/);
  expect(write([new Date('1899-12-31')])).toThrow(DTypeError);
  expect(write([{}])).toThrow(DTypeError);
  for (const sheet of ['', 'a/b', "'a", 'x'.repeat(32)])
    expect(write([1], { sheet })).toThrow(ArgumentError);
});

test('a small file cannot make much work', () => {
  const link = '<hyperlinks><hyperlink ref="A1:XFD1048576" location="A1"/></hyperlinks>';
  expect(read(withRows(cell('A', 1), link), { header: false }).shape).toEqual([1, 1]);
  expect(() => read(withRows(cell('A', 2e9)))).toThrow(FormatError);
  const limits = { maxExpandedBytes: 1e6 };
  expect(() => read(withRows(cell('A', 1) + cell('XFD', 2 ** 20)), { limits })).toThrow(/maxExp/);
  const padded = zipSync({ ...parts, [SHEET]: Buffer.alloc(2e6, ' ') });
  expect(() => read(padded, { limits })).toThrow(/maxExpandedBytes/);
});

test('refuses other kinds of file, and a sheet that is cut short', () => {
  const cut = withSheet(parts[SHEET].subarray(0, parts[SHEET].length - 400));
  for (const bytes of [
    Buffer.from('a,b\n1,2\n'),
    Buffer.alloc(0),
    zipSync({ a: Buffer.of(1) }),
    cut,
  ]) {
    expect(() => read(bytes)).toThrow(FormatError);
  }
});

test('damage to the archive or to a sheet gives only FormatErrors', () => {
  expectOnlyFormatErrors(everyKind().serialize('xlsx'), read, 100);
  expectOnlyFormatErrors(parts[SHEET], (xml) => read(withSheet(xml)), 100);
});
