// Frames and series against pandas, on random frames with missing cells and hierarchical labels.
import { DataFrame, type Series } from 'mdarray/frame';
import { type ColumnName, randomFrame } from '../support/random-frames';
import { seededRandom } from '../support/seeded-random';
import { expectTable, pandas, send, type Table } from './support/pandas';

type Case = [ours: (a: DataFrame, b: DataFrame) => DataFrame<unknown> | Series, theirs: string];

const NUMERIC: ColumnName[] = ['int', 'long', 'x', 'y'];
const numbers = (frame: DataFrame) => frame.select('int', 'x', 'y');

// In Python, `n` is the numeric part of `a` as float64, and `p` and `q` are `numbers` of `a` and `b`.
const CASES: Record<string, Case> = {
  head: [(a) => a.head(-3), 'a.head(-3)'],
  tail: [(a) => a.tail(4), 'a.tail(4)'],
  filter: [
    (a) => a.filter(a.col('int').gt(0).or(a.col('flag').not())),
    'a[((a.int > 0) | ~a.flag).fillna(False)]',
  ],
  logic: [(a) => a.col('long').le(a.col('int')).and(a.col('flag')), '(a.long <= a.int) & a.flag'],
  text: [(a) => a.col('text').lt('bee'), "a.text.astype('string') < 'bee'"],
  isMissing: [(a) => a.isMissing(), 'a.isna()'],
  dropMissing: [(a) => a.dropMissing(), 'a.dropna()'],
  replaceMissing: [(a) => a.select(NUMERIC).replaceMissing(0.5), 'n.fillna(0.5)'],
  withColumn: [(a, b) => a.withColumn('x', b.col('day')), 'a.assign(x=b.day)'],
  fromSeries: [
    (a, b) => new DataFrame({ u: a.col('text'), v: b.col('flag') }),
    "pd.DataFrame({'u': a.text, 'v': b.flag})",
  ],
  transpose: [(a) => a.transpose(), 'a.T'],
  row: [(a) => a.row(a.index[2]), 'a.iloc[2]'],
  concat: [(a, b) => numbers(a).concat([b, a]), "pd.concat([a[['int', 'x', 'y']], b, a])"],
  concatColumns: [(a, b) => a.concat(b, { axis: 1 }), 'pd.concat([a, b], axis=1)'],
  byColumn: [(a) => numbers(a).sub(a.select('y', 'long').mean()), "p - n[['y', 'long']].mean()"],
  compare: [(a, b) => a.col('int').ge(b.col('long')), 'a.int.ge(b.long)'],
  cumsum: [(a) => a.col('int').cumsum(), 'a.int.cumsum()'],
};

for (const name of ['add', 'sub', 'rsub', 'mul', 'div', 'rdiv', 'floorDiv', 'mod'] as const) {
  CASES[name] = [(a, b) => numbers(a)[name](numbers(b)), `p.${name.toLowerCase()}(q)`];
}
for (const name of [
  'mean',
  'sum',
  'product',
  'min',
  'max',
  'std',
  'count',
  'describe',
  'cov',
  'corr',
] as const) {
  CASES[name] = [(a) => a[name](), `n.${name}()`];
}

const random = seededRandom(8);
const PAIRS = ([0, 1, 2] as const).flatMap((levels) =>
  [0, 0.2, 0.8].map((missing) =>
    [30, 23].map((rows) => randomFrame(random, { rows, missing, levels })),
  ),
);

let expected: Record<string, Table>[];
beforeAll(() => {
  const code = `
    result = []
    for pair in pairs:
        a, b = map(frame, pair)
        n = a[numeric].astype('float64')
        p, q = (each[['int', 'x', 'y']].astype('float64') for each in (a, b))
        result.append({name: table(eval(text)) for name, text in cases.items()})`;
  const cases = Object.fromEntries(Object.entries(CASES).map(([name, [, text]]) => [name, text]));
  expected = pandas(code, { cases, numeric: NUMERIC, pairs: PAIRS.map((pair) => pair.map(send)) });
});

test.each(Object.keys(CASES))('%s', (name) => {
  PAIRS.forEach(([a, b], i) => expectTable(CASES[name][0](a, b), expected[i][name], 1e-13));
});

test('the rows under an outer label', () => {
  const [a] = PAIRS[7];
  const theirs = pandas("result = table(frame(a).loc['b'])", { a: send(a) });
  expectTable(a.row<DataFrame>('b'), theirs);
});
