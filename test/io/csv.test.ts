import { FormatError } from 'mdarray';
import { readCsv } from 'mdarray/io';

const read = (text: string, header = false) => readCsv(Buffer.from(text), { header }).toArray();

test('reads numbers, empty cells and ISO dates', () => {
  expect(read('date,x\r\n1970-01-02,-1.5e1\r\n1970-01-01T00:01:00Z,\r\n', true)).toEqual([
    [86400, -15],
    [60, NaN],
  ]);
});

test.each([
  ['1,2\n3,four', /"four" at line 2, column 2/],
  ['2021-02-30', /line 1, column 1/],
  ['1,2\n\n3', /line 3/],
])('names the place of the fault in %j', (text, message) => {
  expect(() => read(text)).toThrow(FormatError);
  expect(() => read(text)).toThrow(message);
});
