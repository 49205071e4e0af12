import { MDArray } from 'mdarray';
import { DataFrame } from 'mdarray/frame';
import { expectArray, filesOf } from './support/expected';

test.each(filesOf('csv'))('$file as a frame', ({ path, rows, columns, arrays }) => {
  const frame = DataFrame.read(path);
  expect(frame.shape).toEqual([rows, columns.length]);
  const records = frame.toRecords();
  for (const expected of arrays) {
    const cells = records.map((record) => record[String(frame.columns[expected.column])]);
    const numbers = cells.map((cell) =>
      cell instanceof Date ? +cell / 1000 : Number(cell ?? NaN),
    );
    expectArray(MDArray.from(numbers).cast(expected.dtype), expected);
  }
  for (const format of ['csv', 'tsv', 'json', 'jsonl'] as const) {
    expect(DataFrame.from(format, frame.serialize(format)).toRecords()).toEqual(records);
  }
});
