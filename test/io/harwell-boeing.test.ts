import { FormatError } from 'mdarray';
import { readHarwellBoeing } from 'mdarray/io';
import { expectOnlyFormatErrors } from './support/mutations';
import { SAVED_AS } from './support/saved-text';

const file = (text: string) => `A title\n${text.replaceAll(';', '\n')}\n`;
const flat = (bytes: Buffer) =>
  readHarwellBoeing(bytes)
    .toDense()
    .toFlatArray()
    .flatMap((x: any) => (x.re === undefined ? x : [x.re + 0, x.im + 0]));
const read = (text: string) => flat(Buffer.from(file(text)));
/** A matrix of one column and three rows. */
const column = (format: string, values: string) =>
  `3 1 1 ${values.split(';').length};RRA 3 1 3;(2I1) (3I1) ${format};14;123;${values}`;

const SAMPLES: [text: string, elements: unknown[]][] = [
  ['3 1 1 1 0;RSA 2 2 2 0;(3I2) (2I2) (2F4.1); 1 3 3; 1 2; 1.5 2.5', [1.5, 2.5, 2.5, 0]],
  [
    '3 1 1 1;IZA 2 2 1;(3I1) (I1) (I20);122;2;    9007199254740993',
    [0n, -(2n ** 53n) - 1n, 2n ** 53n + 1n, 0n],
  ],
  ['4 1 1 2;CHA 2 2 2;(3I1) (2I1) (3F2.0);133;12;1.0.2.;3.', [1, 0, 2, -3, 2, 3, 0, 0]],
  ['2 1 1 0;PUA 2 2 2;(3I1) (2I1);123;21', [0, 1, 1, 0]],
  ['2 1 1 0;QSA 2 2 1;(3I1) (2I1);122;2', [0, 1, 1, 0]],
  ['4 1 1 1 1;RUA 1 1 1 0;(2I1) (I1) (F3.0) (F3.0);F  1 0;12;1; 7.; 9.', [7]],
  ['3 1 1 1;RUE 3 2 4 8;(3I1) (4I1) (8F1.0);135;1232;12345678', [1, 3, 0, 2, 12, 6, 0, 7, 5]],
  ['3 1 1 1;RSE 2 2 4 6;(3I1) (4I1) (8F1.0);135;1221;123456', [7, 7, 7, 7]],
  ['2 1 1 0;PSE 2 2 3 0;(3I1) (4I1);134;122', [1, 1, 1, 1]],
];

test.each(SAMPLES)('reads %s', (text, elements) => {
  expect(read(text)).toEqual(elements);
  expectOnlyFormatErrors(Buffer.from(file(text)), readHarwellBoeing, 200);
});

test.each(SAVED_AS)('takes %s', (_, save) => {
  for (const [text, elements] of SAMPLES) expect(flat(save(file(text)))).toEqual(elements);
});

test('takes a blank title', () => {
  const [text, elements] = SAMPLES[0];
  expect(flat(Buffer.from(file(text).replace('A title', '')))).toEqual(elements);
});

test.each([
  ['(3D8.1)', '-1.0D+01-2.0d-01 3.0E 02', [-10, -0.2, 300]],
  ['(3E8.1E3)', ' 1.0+100-2.0-100    3.+2', [1e100, -2e-100, 300]],
  ['(3F5.2)', '  123 -1.5 12E1', [1.23, -1.5, 1.2]],
  ['(1P3G6.1)', '  15.01.5E+0    15', [1.5, 1.5, 0.15]],
  ['(F3.0, -2P, F3.0)', ' 1. 2.; 3.', [1, 200, 300]],
  ['(F2.0,2(1X,ES2.0))', '1. 2. 3.', [1, 2, 3]],
  ['(F4.0/(T3,F2.0))', '  1.;  2.;  3.', [1, 2, 3]],
  ['(3F4.1)', ' 1.0     3.0', [1, 0, 3]],
  ['(3F6.1)', '1.0   2.0   3.0', [1, 2, 3]],
  ['(3F6.1)', '1.25 2.25 3.25', [1.25, 2.25, 3.25]],
  ['(3F4.1)', ' 1.0 2.0; 3.0', [1, 2, 3]],
  ['(4F4.1)', ' 1.0 2.0 3.0 0.0', [1, 2, 3]],
  ['(3F4.1)', `${' 1.0 2.0 3.0'.padEnd(72)}CARD0007`, [1, 2, 3]],
  ['(3F4.1)', ' Inf-Inf NaN', [Infinity, -Infinity, NaN]],
])('reads %s from "%s"', (format, values, elements) => {
  expect(read(column(format, values))).toEqual(elements);
});

test.each([
  [column('(3F4.1)', ' 1.0 2.0'), /end of the file/],
  [column('(3F4.1)', ' 1.0 2.0 3.0 4.0'), /line 7/],
  [column('(3F4.1)', ' 1.0 2.0 3.0; 4.0'), /line 8.*end of the file/],
  [column('(3F4.1)', ' 1.0 2.x 3.0'), /line 7.*3 values in the format \(3F4.1\)/],
  [column('(3F6.1)', '1 2 3'), /line 7/],
  [column('(3A4)', '1'), /line 4.*format for the values/],
  [column('(999(999(999F1.0)))', '1'), /format for the values/],
  ['4 1 1 1 1;RUA 2 1 2;(2I1) (2I1) (2F3.0);F 1;13;12; 7.; 9.', /line 8/],
  ['2 1 1 0;PUA 2 2 2;(3I1) (2I1);132;21', /pointer 3/],
  ['2 1 1 0;PUA 2 2 2;(3I1) (2I1);123;31', /line 6.*indices from 1 to 2/],
  ['2 1 1 0;PUA 2 2 999999999;(3I1) (2I1)', /a file of only/],
  ['2 1 1 0;XUA 2 2 2', /matrix type/],
  ['2 1 1 0;RRE 2 2 2 2', /rectangular elements/],
  ['3 1 1 1;RUE 2 1 2 3;(2I1) (2I1) (4F1.0);13;12;123', /the 4 values/],
])('refuses %s', (text, message) => {
  expect(() => read(text)).toThrow(FormatError);
  expect(() => read(text)).toThrow(message);
});

test('refuses a file that ends within its last number', () => {
  const text = file(column('(3E8.1)', ' 1.0E+01 2.0E+01 3.0E+01'));
  expect(() => flat(Buffer.from(text.slice(0, -2)))).toThrow(/ends within a number/);
});
