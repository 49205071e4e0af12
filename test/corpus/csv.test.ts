import { MDArray } from 'mdarray';
import { readCsv } from 'mdarray/io';
import { readCsvColumns } from '../../lib/io/csv/columns';
import { testPublishedStatistics } from '../support/vale3';
import { expectArray, filesOf } from './support/expected';

test.each(filesOf('csv'))('$file', ({ path, rows, columns: names, arrays }) => {
  const table = readCsv(path, { columns: arrays.map(({ column }) => column) });
  expect(table.shape).toEqual([rows, arrays.length]);
  const columns = readCsvColumns('test', path);
  expect(columns.map(({ name }) => name.replace(/^(name|age)_2$/, '$1'))).toEqual(names);
  arrays.forEach((expected, i) => {
    expectArray(table.slice(1, i).cast(expected.dtype), expected);
    const { values, valid } = columns[expected.column];
    const numbers = values
      .toFlatArray()
      .map((value, row) => (valid.get(row) ? Number(value) : NaN));
    expectArray(MDArray.from(numbers).cast(expected.dtype), expected);
  });
});

describe('the VALE3 prices', () => {
  const { path } = filesOf('csv').find(({ file }) => file.endsWith('VALE3_short.csv'));
  const table = readCsv(path, { header: true });

  test('dates are Unix seconds', () => expect(table.get(0, 0)).toBe(Date.UTC(2013, 3, 24) / 1000));

  testPublishedStatistics(table.slice(1, 1), table.slice(1, 2));
});
