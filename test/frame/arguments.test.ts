import { existsSync, writeFileSync } from 'node:fs';
import { inspect } from 'node:util';
import {
  ArgumentError,
  DTypeError,
  IndexError,
  MDArray,
  MDMatrix,
  ShapeError,
  SparseArray,
} from 'mdarray';
import {
  DataFrame,
  type FormatFile,
  levene,
  MultiIndex,
  registerFormat,
  Series,
  tTest,
} from 'mdarray/frame';
import { temporaryFolder } from '../io/support/folder';

const pathOf = temporaryFolder();
const loose = (value: unknown) => value as any;

const df = new DataFrame({ k: ['x', 'y', null], a: [1, null, 5], b: [null, 2.5, 3.5] });
const series = df.col('a');
const groups = df.groupBy('k');
const vector = MDArray.from([1, 2, 3]);

describe('a surplus argument', () => {
  const calls: [name: string, owner: unknown, args: unknown[]][] = [
    ['head', df, [1]],
    ['filter', df, [[true, false, true]]],
    ['withColumn', df, ['c', 1]],
    ['replaceMissing', df, [0]],
    ['add', df.select('a'), [1]],
    ['transpose', df, []],
    ['toRecords', df, []],
    ['serialize', df, ['csv', {}]],
    ['fromRecords', DataFrame, [[], {}]],
    ['from', DataFrame, ['json', [], {}]],
    ['toArray', series, []],
    ['tail', series, [1]],
    ['not', series.gt(1), []],
    ['mean', series, [{}]],
    ['median', series.head(0), [{}]],
    ['correlation', series, [series, {}]],
    ['pooledMean', series, [series, {}]],
    ['getGroup', groups, ['x']],
    ['head', groups, [1]],
    ['aggregate', groups, ['sum']],
    ['toArray', new MultiIndex([['a']]), []],
    ['tTest', { tTest }, [vector, vector]],
    ['levene', { levene }, [vector, vector]],
  ];

  test.each(calls)('is refused by %s, unless it is undefined', (name, owner, args) => {
    const call = (...rest: unknown[]) => loose(owner)[name](...args, ...rest);
    for (const surplus of [7, { unknown: true }]) {
      expect(() => call(surplus)).toThrow(ArgumentError);
    }
    expect(inspect(call(undefined))).toBe(inspect(call()));
  });

  test('is refused by the constructors and by registerFormat', () => {
    expect(() => new (loose(DataFrame))({}, {}, 'name')).toThrow(ArgumentError);
    expect(() => new (loose(Series))([1], {}, 'float32')).toThrow(ArgumentError);
    expect(() => new (loose(MultiIndex))([['a']], {}, ['name'])).toThrow(ArgumentError);
    expect(() => loose(registerFormat)('late', { to: () => 1 }, true)).toThrow(ArgumentError);
    expect(() => loose(df).to('late')).toThrow('a format among');
  });

  test('is a rejection of a plot, which saves nothing', async () => {
    const [plot, path] = [loose(series.plot()), pathOf('plot.json')];
    await expect(plot.toSvg({ width: 100 })).rejects.toThrow(ArgumentError);
    await expect(plot.save(path, { scale: 2 })).rejects.toThrow(ArgumentError);
    expect(existsSync(path)).toBe(false);
  });

  test('is accepted where it asks for what happens anyway', () => {
    expect(loose(df).filter([true, false, false], { axis: 0 }).index).toEqual([0]);
    expect(loose(df).toMatrix({ dtype: 'float64' }).shape).toEqual([3, 2]);
    expect(loose(levene)(vector, series, { center: 'mean' })).toEqual(levene(vector, series));
    expect(['x', 'y'].map(groups.getGroup.bind(groups)).map(({ index }) => index)).toEqual([
      [0],
      [1],
    ]);
    expect(JSON.stringify({ series, df: df.select('a').head(1) })).toBe(
      '{"series":[1,null,5],"df":[{"a":1}]}',
    );
    expect(() => loose(df).head(1, { axis: 1 })).toThrow(ArgumentError);
    expect(() => loose(levene)(vector, series, { center: 'median' })).toThrow(ArgumentError);
    expect(() => loose(series).div(2, { dtype: 'int32' })).toThrow(ArgumentError);
    expect(() => loose(groups).getGroup('x', 'C')).toThrow(ArgumentError);
  });
});

describe('replaceMissing', () => {
  const cells = (frame: DataFrame<unknown>) => frame.to('json', { orient: 'values' });

  test('fills the columns that an object names', () => {
    const filled = df.replaceMissing({ a: 0, k: 'none' });
    expect(cells(filled)).toEqual([
      ['x', 1, null],
      ['y', 0, 2.5],
      ['none', 5, 3.5],
    ]);
    expect(filled.col('a').dtype).toBe('int32');
    expect(cells(df.replaceMissing({}))).toEqual(cells(df));
    expect(() => df.replaceMissing({ method: 'ffill' })).toThrow(IndexError);
  });

  test('finds columns whose labels are numbers, tuples or repeated', () => {
    const under = (order: any[]) => new DataFrame([[null], [null]], { order });
    expect(cells(under([0, 1]).replaceMissing({ 1: 7 }))).toEqual([[null, 7]]);
    expect(cells(under(['a', 'a']).replaceMissing({ a: 7 }))).toEqual([[7, 7]]);
    const nested = under(['min', 'max'].map((name) => ['a', name]));
    expect(cells(nested.replaceMissing({ 'a,min': 7 }))).toEqual([[7, null]]);
  });

  test('takes a value for each column from a Series', () => {
    expect(cells(df.replaceMissing(df.mean()))).toEqual([
      ['x', 1, 3],
      ['y', 3, 2.5],
      [null, 5, 3.5],
    ]);
  });

  test.each([[{ method: 'ffill' }], [[0, 0, 0]], [() => 0], [series], [df], [vector.lazy()]])(
    'does not store what is no cell among numbers (%#)',
    (value) => {
      expect(() => series.replaceMissing(value)).toThrow(ArgumentError);
      expect(() => df.replaceMissing({ a: value })).toThrow(ArgumentError);
    },
  );

  test('stores lists and objects among others', () => {
    const tagged = new DataFrame({ id: [1, 2], tags: [['a'], null] });
    expect(tagged.replaceMissing([]).col('tags').toArray()).toEqual([['a'], []]);
    expect(tagged.col('tags').replaceMissing({ none: true }).get(1)).toEqual({ none: true });
  });
});

test('sort refuses a comparator in place of a key', () => {
  const by = loose((a: number, b: number) => b - a);
  expect(() => series.sort({ by })).toThrow('comparator');
  expect(() => df.sort('a', { by: { a: by } })).toThrow('comparator');
  expect(new Series(['10 m', '9 m']).sort({ by: parseInt }).toArray()).toEqual(['9 m', '10 m']);
});

describe('an array in another form', () => {
  const forms = [
    ['a lazy expression', (array: MDArray) => array.lazy().add(0)],
    ['a matrix', (array: MDArray) => MDMatrix.fromMDArray(array)],
  ] as const;

  test.each(forms)('%s gives its elements', (_, convert) => {
    const values = loose(convert(vector));
    expect(df.withColumn('c', values).col('c').toArray()).toEqual([1, 2, 3]);
    expect(new Series(values).toArray()).toEqual([1, 2, 3]);
    expect(series.add(values).toArray()).toEqual([2, null, 8]);
    expect(() => df.withColumn('c', loose(convert(MDArray.zeros([3, 2]))))).toThrow(ShapeError);
  });

  test('a lazy mask filters', () => {
    expect(df.filter(loose(vector.lazy().gt(1))).index).toEqual([1, 2]);
  });

  test('a sparse array or a frame is not stored in every cell', () => {
    expect(() => df.withColumn('c', loose(SparseArray.zeros([3])))).toThrow(DTypeError);
    expect(() => df.withColumn('c', loose(df))).toThrow(ArgumentError);
  });
});

test('data is not taken for a label, nor a collection for a record', () => {
  for (const label of [{ c: [1, 2, 3] }, () => 1, series]) {
    expect(() => loose(df).withColumn(label, 'c')).toThrow(ArgumentError);
  }
  for (const record of [new Map([['a', 1]]), new Set([1]), df.row(0), vector]) {
    expect(() => DataFrame.fromRecords([record])).toThrow(ArgumentError);
  }
  expect(() => DataFrame.from('json', df, { orient: 'columns' })).toThrow(ArgumentError);
});

test('tuples from any iterable are hierarchical labels', () => {
  const index = new Set([1, 2].map((day) => ['may', day]));
  expect(new Series([10, 20], { index }).get('may', 2)).toBe(20);
});

describe('an option is read on every path', () => {
  test('skipNaN: false is refused where values are missing', () => {
    const [whole, options] = [new Series([1, 2, 3]), { skipNaN: false }];
    expect(whole.mean(options)).toBe(2);
    expect(series.mean({ skipNaN: true })).toBe(3);
    expect(() => series.mean(options)).toThrow('skipNaN');
    expect(() => series.quantile(0.5, options)).toThrow('skipNaN');
    expect(() => whole.covariance(series, options)).toThrow('skipNaN');
    expect(() => whole.pooledMean(series, options)).toThrow('skipNaN');
  });

  test('with no values', () => {
    const none = loose(series.head(0));
    expect(none.median({ skipNaN: true })).toBeNaN();
    expect(() => none.median({ unknown: true })).toThrow(ArgumentError);
    expect(() => none.quantiles([0.5], { unknown: true })).toThrow(ArgumentError);
  });

  test('bins, where no axis of a heatmap has numbers to bin', () => {
    const crossed = (bins: number) => df.plot({ type: 'heatmap', x: 'k', y: 'k', bins });
    expect(crossed(2).spec.data.values).toHaveLength(4);
    expect(() => crossed(1)).toThrow('bins only with a numeric x or y');
  });

  test('encoding, for JSON that is already parsed', () => {
    expect(() => DataFrame.from('json', [], { encoding: 'none' })).toThrow(ArgumentError);
  });

  test('inherited from defaults', () => {
    const [path, options] = [pathOf('bare.csv'), Object.create({ header: false })];
    new DataFrame({ a: [1, 2] }).write(path, options);
    expect(DataFrame.read(path, { header: false }).shape).toEqual([2, 1]);
    expect(DataFrame.read(path, options).shape).toEqual([2, 1]);
    expect(DataFrame.from('csv', '1\n2\n', options).shape).toEqual([2, 1]);
  });
});

describe('an unknown option', () => {
  const unknown = loose({ unknown: true });

  test.each(['csv', 'tsv', 'json', 'jsonl', 'html', 'arrow', 'xlsx'])('of %s', (format) => {
    const path = pathOf(`refused.${format}`);
    expect(() => loose(df).serialize(format, unknown)).toThrow('"unknown"');
    expect(() => loose(df).write(path, unknown)).toThrow('"unknown"');
    expect(existsSync(path)).toBe(false);
    if (format === 'html') return;
    writeFileSync(path, '');
    expect(() => DataFrame.read(path, unknown)).toThrow('"unknown"');
    expect(() => DataFrame.read(path, { limits: unknown })).toThrow('"unknown"');
  });

  test('reaches a format of your own, whose file takes no encoding', () => {
    const read = jest.fn((file: FormatFile) => loose(file).all('utf8'));
    registerFormat('own', { read, to: (_, options) => options });
    expect(loose(df).to('own', unknown)).toBe(unknown);
    expect(() => DataFrame.read(Buffer.of(), { format: 'own', ...unknown })).toThrow('all:');
    expect(read).toHaveBeenCalledWith(expect.anything(), unknown, 'DataFrame.read');
  });
});
