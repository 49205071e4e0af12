import { DataFrame } from 'mdarray/frame';
import { python } from './support/python';

const ORIENTS = ['records', 'index', 'columns', 'split', 'values'] as const;

test('each orient of JSON, JSON Lines and CSV agree with pandas', () => {
  const columns = { n: [1, null, -3], x: [0.5, 2.25, null], text: ['a,"b"', null, 'é'] };
  const index = ['r', 'q', 'p'];
  const when = [new Date(0), null, new Date(1234567890123)];
  const frame = new DataFrame({ ...columns, when }, { index });
  const theirs = python(
    `
    import io
    import pandas as pd
    df = pd.DataFrame(columns, index=index).astype({'n': 'Int64'})
    df['when'] = pd.to_datetime([0, None, 1234567890123], unit='ms', utc=True)
    result = {o: df.to_json(orient=o, date_format='iso') for o in orients}
    result['lines'] = df.to_json(orient='records', lines=True, date_format='iso')
    result['csv'] = df.to_csv()
    ours = pd.read_csv(io.StringIO(csv), index_col=0, parse_dates=['when'])
    result['ours'] = ours.to_json(orient='split', date_format='iso')
    `,
    { columns, index, orients: ORIENTS, csv: frame.to('csv') },
  );
  for (const orient of ORIENTS) {
    const expected = JSON.parse(theirs[orient]);
    expect(frame.to('json', { orient })).toEqual(expected);
    expect(DataFrame.from('json', theirs[orient], { orient }).to('json', { orient })).toEqual(
      expected,
    );
  }
  expect(DataFrame.from('jsonl', theirs.lines).toRecords()).toEqual(frame.toRecords());
  const fromCsv = DataFrame.from('csv', theirs.csv, { index: 0 });
  expect([fromCsv.index, fromCsv.toRecords()]).toEqual([index, frame.toRecords()]);
  expect(JSON.parse(theirs.ours)).toEqual(JSON.parse(theirs.split));
});
