// Each side builds its frames before the timing, and no side keeps anything between calls. Arquero
// only notes an order until it is told to `reify`, so it is told to.
import { MDArray } from 'mdarray';
import { DataFrame } from 'mdarray/frame';
import { loadPeer } from '../peers/load.mjs';

const ROWS = 5_000_000;
const TARGETS = { pandas: 1, arquero: 2 };

const floats = (count = ROWS) => `rng.standard_normal(${count})`;
const keys = (distinct) => `rng.integers(0, ${distinct}, ${ROWS}, dtype=np.int32)`;

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value)]));

/** How each JavaScript library makes a frame of arrays, and gives a column back. */
const LIBRARIES = {
  ours: {
    load: async () => ({ DataFrame }),
    frame: ({ DataFrame }, columns) => new DataFrame(columns),
    column: (frame, name) => frame.col(name).toArray(),
  },
  arquero: {
    load: () => loadPeer('arquero'),
    frame: (aq, columns) => aq.table(mapValues(columns, (array) => array.toTypedArray())),
    column: (frame, name) => frame.array(name),
  },
  'nodejs-polars': {
    load: async () => (await loadPeer('nodejs-polars')).default,
    frame: (pl, columns) =>
      pl.DataFrame(
        Object.entries(columns).map(([name, array]) => pl.Series(name, array.toTypedArray())),
      ),
    column: (frame, name) => frame.getColumn(name).toTypedArray(),
  },
};

/**
 * `tables` gives each frame's columns as Python expressions. The results' columns named in
 * `compared` must agree, in the order of the first of them if `isUnordered`.
 */
function race({ name, tables, calls, pandas, compared, isUnordered = false, tolerance }) {
  const inputs = {};
  for (const [table, columns] of Object.entries(tables)) {
    for (const [column, values] of Object.entries(columns)) inputs[`${table}_${column}`] = values;
  }
  const columnsOf = (table, valueOf) =>
    Object.keys(tables[table]).map((column) => [column, valueOf(`${table}_${column}`)]);

  const side = (library) => {
    const { load, frame, column } = LIBRARIES[library];
    return {
      async prepare(arrays) {
        const api = await load();
        const frames = Object.keys(tables).map((table) => [
          table,
          frame(api, Object.fromEntries(columnsOf(table, (input) => arrays[input]))),
        ]);
        return { api, ...Object.fromEntries(frames) };
      },
      call: calls[library],
      extract(result) {
        const columns = compared.map((name) =>
          MDArray.wrap(new Float64Array(column(result, name))),
        );
        const order = isUnordered && columns[0].argsort();
        return order ? columns.map((values) => values.take(order)) : columns;
      },
    };
  };

  const pandasFrames = Object.keys(tables).map((table) => {
    const columns = columnsOf(table, String).map((pair) => pair.join('='));
    return `${table} = pd.DataFrame(dict(${columns.join(', ')}))`;
  });
  const order = isUnordered ? `result['${compared[0]}'].to_numpy().argsort(kind='stable')` : ':';
  const pandasColumns = compared.map((name) => `result['${name}'].to_numpy(float)[${order}]`);
  return {
    name: `${name}, 5e6 rows`,
    setup: 'import pandas as pd',
    inputs,
    ours: side('ours'),
    peers: {
      pandas: { prepare: pandasFrames.join('\n'), call: pandas, extract: `[${pandasColumns}]` },
      arquero: side('arquero'),
      'nodejs-polars': side('nodejs-polars'),
    },
    tolerance,
    targets: TARGETS,
  };
}

const groupedMean = (groups) =>
  race({
    name: `grouped mean, ${groups} groups`,
    tables: { df: { key: keys(Number(groups)), x: floats() } },
    calls: {
      ours: ({ df }) => df.groupBy('key').mean(),
      arquero: ({ api, df }) =>
        df
          .groupby('key')
          .rollup({ x: api.op.mean('x') })
          .orderby('key')
          .reify(),
      'nodejs-polars': ({ api, df }) => df.groupBy('key').agg(api.col('x').mean()).sort('key'),
    },
    pandas: "df.groupby('key').mean()",
    compared: ['x'],
    tolerance: 1e-12,
  });

const sort = race({
  name: 'sort by two keys',
  tables: { df: { major: keys(100), minor: keys(1000), x: floats() } },
  calls: {
    ours: ({ df }) => df.sort(['major', 'minor']),
    arquero: ({ df }) => df.orderby('major', 'minor').reify(),
    'nodejs-polars': ({ df }) =>
      df.sort({ by: ['major', 'minor'], descending: false, maintainOrder: true }),
  },
  pandas: "df.sort_values(['major', 'minor'])",
  compared: ['x'],
});

const join = race({
  name: 'inner join with 1e5 rows',
  tables: {
    // One key in eleven has no match.
    facts: { key: keys(110_000), x: floats() },
    lookup: { key: 'rng.permutation(110_000)[:100_000].astype(np.int32)', y: floats(100_000) },
  },
  calls: {
    ours: ({ facts, lookup }) => facts.join(lookup, { on: 'key', how: 'inner' }),
    arquero: ({ facts, lookup }) => facts.join(lookup, 'key'),
    'nodejs-polars': ({ facts, lookup }) => facts.join(lookup, { on: 'key', how: 'inner' }),
  },
  pandas: "facts.merge(lookup, on='key')",
  compared: ['x', 'y'],
  isUnordered: true,
});

function describeWithArquero({ api: { op, table }, df }) {
  const quartiles = [0.25, 0.5, 0.75].map((p) => op.quantile('x', p));
  const statistics = [op.valid('x'), op.mean('x'), op.stdev('x'), op.min('x')];
  const summary = df.rollup({ ...[...statistics, ...quartiles, op.max('x')] });
  return table({ x: Object.values(summary.object()) });
}

// Its own `describe` has no quartiles.
function describeWithPolars({ api, df }) {
  const x = api.col('x');
  const quartiles = [0.25, 0.5, 0.75].map((p) => x.quantile(p, 'linear'));
  const statistics = [x.count(), x.mean(), x.std(), x.min(), ...quartiles, x.max()];
  const summary = df.select(...statistics.map((statistic, i) => statistic.alias(`s${i}`)));
  return api.DataFrame({ x: summary.row(0) });
}

const describe = race({
  name: 'describe',
  tables: { df: { x: floats() } },
  calls: {
    ours: ({ df }) => df.describe(),
    arquero: describeWithArquero,
    'nodejs-polars': describeWithPolars,
  },
  pandas: 'df.describe()',
  compared: ['x'],
  // The count is the largest figure, so this lets the others differ by 5e-12.
  tolerance: 1e-18,
});

export default [groupedMean('100'), groupedMean('1e5'), sort, join, describe];
