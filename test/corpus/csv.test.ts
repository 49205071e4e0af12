import { MDArray } from 'mdarray';
import { readCsv } from 'mdarray/io';
import { readCsvColumns } from '../../lib/io/csv/columns';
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

// test/stats/vale3.test.ts checks every published statistic of these two columns.
test('the VALE3 prices give their published statistics', () => {
  const { path } = filesOf('csv').find(({ file }) => file.endsWith('VALE3_short.csv'));
  const table = readCsv(path, { header: true });
  const [open, high] = [table.slice(1, 1), table.slice(1, 2)];
  expect(table.get(0, 0)).toBe(Date.UTC(2013, 3, 24) / 1000);
  expect(open.mean()).toBeCloseTo(33.86052631578948, 12);
  expect(open.median()).toBe(33.74);
  expect(open.autoCorrelation(10)).toBeCloseTo(-0.30204751376121775, 12);
  expect(open.correlation(high)).toBeCloseTo(0.8854362245369992, 12);
  expect(open.covariance(high)).toBeCloseTo(1.4367963988919659, 12);
});
