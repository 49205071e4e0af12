// Sorting, grouping, joining and pivoting, against pandas on seeded random frames.
import { Random } from 'mdarray';
import { DataFrame, MultiIndex, type Series } from 'mdarray/frame';
import { expectTable, pandas, send, type Table } from './support/pandas';

/** Each kind of key takes another way to its codes. */
const KEYS = {
  small: (n: number) => n - 2,
  wide: (n: number) => (n - 2) * 100_000_007,
  long: (n: number) => BigInt(n) * 2n ** 40n,
  real: (n: number) => n / 4 - 0.625,
  text: (n: number) => 'zebras'.slice(n),
  flag: (n: number) => n % 2 === 0,
  date: (n: number) => new Date(n * 1e9),
};

function randomFrame(seed: number, rows: number, gapShare: number): DataFrame {
  const random = new Random(seed);
  const draw = () => random.uniform([rows]).toFlatArray();
  const column = <T>(cellOf: (n: number) => T, distinct: number, share = gapShare) => {
    const gaps = draw();
    return draw().map((u, row) => (gaps[row] < share ? null : cellOf(Math.floor(u * distinct))));
  };
  const keys = Object.entries(KEYS).map(([name, cellOf]) => [name, column<unknown>(cellOf, 6)]);
  const [outer, inner] = [column(KEYS.text, 4, 0), column(KEYS.small, 5, 0)];
  const tuples = outer.map((label, row) => [label, inner[row]]);
  return new DataFrame(
    { ...Object.fromEntries(keys), x: column((n) => n / 997 + 0.1, 5000), n: column(Number, 3) },
    { index: new MultiIndex(tuples, { names: ['outer', 'inner'] }) },
  );
}

type Case = [ours: (a: DataFrame, b: DataFrame) => DataFrame<unknown> | Series, theirs: string];

const KEY_LISTS = [
  ...Object.keys(KEYS).map((name) => [name]),
  ['text', 'small'],
  ['real', 'flag', 'wide'],
  ['long', 'date', 'text', 'small', 'wide'],
];
const HOWS = ['inner', 'left', 'right', 'outer'] as const;
const ON_NUMBERS = ['mean', 'sum', 'product', 'std', 'median'] as const;
const ON_ANY = ['min', 'max', 'first', 'last', 'count'] as const;

const inPandas = (name: string) => (name === 'product' ? 'prod' : name);
const list = JSON.stringify;

function casesFor(keys: string[]): Case[] {
  const ascending = keys.map((_, i) => i % 2 === 1);
  // pandas' outer join puts a missing date first, though every other missing key last.
  const resorted = keys.includes('date')
    ? `.sort_values(${list(keys)}, kind='stable', ignore_index=True)`
    : '';
  return [
    [(a) => a.sort(keys), `a.sort_values(${list(keys)}, kind='stable')`],
    [
      (a) => a.sort(keys, { ascending }),
      `a.sort_values(${list(keys)}, kind='stable', ascending=[${ascending.map((flag) => (flag ? 'True' : 'False'))}])`,
    ],
    [(a) => a.groupBy(keys).size(), `a.groupby(${list(keys)}).size()`],
    [
      (a) => a.groupBy(keys, { dropMissing: false }).size(),
      `a.groupby(${list(keys)}, dropna=False).size()`,
    ],
    ...HOWS.map((how): Case => [
      (a, b) => a.join(b, { on: keys, how }),
      `a.merge(b, '${how}', on=${list(keys)})${how === 'outer' ? resorted : ''}`,
    ]),
  ];
}

function statisticsBy(keys: string[]): Case[] {
  const grouped = `a.groupby(${list(keys)})`;
  return [
    [(a) => a.groupBy(keys).head(2), `${grouped}.head(2)`],
    [(a) => a.groupBy(keys).tail(-1), `${grouped}.tail(-1)`],
    [
      (a) => a.groupBy(keys).aggregate({ x: ON_NUMBERS, n: ON_NUMBERS }),
      `${grouped}[['x', 'n']].agg(${list(ON_NUMBERS.map(inPandas))}).rename(columns={'prod': 'product'})`,
    ],
    ...ON_ANY.map((name): Case => [(a) => a.groupBy(keys)[name](), `${grouped}.${name}()`]),
  ];
}

const CASES: Case[] = [
  ...KEY_LISTS.flatMap(casesFor),
  ...[['small'], ['text', 'real']].flatMap(statisticsBy),
  [
    (a) => a.sort(['inner', 'x'], { by: { inner: Math.abs } }),
    "a.sort_values(['inner', 'x'], key=abs)",
  ],
  [(a) => a.groupBy(['outer', 'flag']).count(), "a.groupby(['outer', 'flag']).count()"],
  ...HOWS.flatMap((how): Case[] => [
    [(a, b) => a.join(b, { how }), `a.merge(b, '${how}', left_index=True, right_index=True)`],
    [
      (a, b) => a.join(b, { leftOn: 'small', rightOn: 'n', how }),
      `a.merge(b, '${how}', left_on='small', right_on='n')`,
    ],
  ]),
  ...(['mean', 'sum', 'std'] as const).flatMap((agg) =>
    [
      { index: ['text', 'small'], columns: ['flag', 'real'], values: ['x', 'n'] },
      { index: 'date', columns: 'text', values: 'x' },
      { index: ['wide', 'long'], values: ['x', 'n'] },
    ].map((options): Case => [
      (a) => a.pivotTable({ ...options, agg }),
      `a.pivot_table(**${list(options)}, aggfunc='${agg}')`,
    ]),
  ),
];

test.each([
  [1, 40, 0.15],
  [2, 15, 0],
])('seed %i: %i rows with a share of %f missing', (seed, rows, gapShare) => {
  const [a, b] = [randomFrame(seed, rows, gapShare), randomFrame(seed + 100, 7, gapShare)];
  const tables = pandas<Table[]>(
    `
    a, b = frame(a), frame(b)
    result = [table(eval(expression)) for expression in expressions]
    `,
    { a: send(a), b: send(b), expressions: CASES.map(([, theirs]) => theirs) },
  );
  const failures = CASES.flatMap(([ours, theirs], i) => {
    try {
      expectTable(ours(a, b), tables[i], 1e-13);
      return [];
    } catch (error) {
      return [`${theirs}\n${String(error).slice(0, 400)}`];
    }
  });
  expect(failures).toEqual([]);
});
