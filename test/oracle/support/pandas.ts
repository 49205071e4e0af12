// Frames to and from pandas.
import { types } from 'node:util';
import { type DataFrame, Series } from 'mdarray/frame';
import { python } from './python';

/** A frame or a series as plain values. Each label is a tuple; a series has no `columns`. */
export interface Table {
  index: unknown[][];
  columns?: unknown[][];
  /** By column. Missing cells are null, bigints numbers, and dates `{ms}`. */
  cells: unknown[][];
}

const PRELUDE = `
import pandas as pd

DTYPES = {'int32': 'Int32', 'int64': 'Int64', 'bool': 'boolean', 'string': 'str', 'date': 'datetime64[ms]'}

def _values(cells):
    return [pd.Timestamp(c['ms'], unit='ms') if isinstance(c, dict) else c for c in cells]

def _labels(tuples, names):
    levels = [_values(t[i] for t in tuples) for i in range(len(names))]
    return pd.MultiIndex.from_arrays(levels, names=names) if len(names) > 1 else pd.Index(levels[0], name=names[0])

def frame(sent):
    columns = zip(sent['cells'], sent['dtypes'])
    df = pd.DataFrame({i: pd.Series(_values(c), dtype=DTYPES.get(t, t)) for i, (c, t) in enumerate(columns)})
    df.index = _labels(sent['index'], sent['indexNames'])
    df.columns = _labels(sent['columns'], sent['columnNames'])
    return df

def plain(cell):
    if pd.isna(cell):
        return None
    if isinstance(cell, pd.Timestamp):
        return {'ms': cell.value // 10**6}
    return cell.item() if isinstance(cell, np.generic) else cell

def _tuples(labels):
    return [[plain(key) for key in (t if isinstance(t, tuple) else (t,))] for t in labels]

def table(value):
    if isinstance(value, pd.Series):
        return {'index': _tuples(value.index), 'cells': [[plain(c) for c in value]]}
    cells = [[plain(c) for c in column] for _, column in value.items()]
    return {'index': _tuples(value.index), 'columns': _tuples(value.columns), 'cells': cells}
`;

/** Like `python`, with `pd`, `frame(sent)`, `table(frame or series)` and `plain(cell)` defined. */
export function pandas<Result = any>(code: string, inputs: Record<string, unknown> = {}): Result {
  const indent = /^ *(?=\S)/m.exec(code)![0];
  return python<Result>(`${PRELUDE.replaceAll('\n', `\n${indent}`)}\n${code}`, inputs);
}

function plain(cell: unknown): unknown {
  if (types.isDate(cell)) return { ms: cell.getTime() };
  return typeof cell === 'bigint' && Number.isSafeInteger(Number(cell)) ? Number(cell) : cell;
}

const tuples = (labels: readonly unknown[]) => labels.map((label) => [label].flat().map(plain));

function tableOf(value: DataFrame<unknown> | Series): Table {
  const index = tuples(value.index);
  if (value instanceof Series) return { index, cells: [value.toArray().map(plain)] };
  const cells = value.data.map((column) => column.toArray().map(plain));
  return { index, columns: tuples(value.columns), cells };
}

/** What `frame(…)` turns into a pandas frame with nullable dtypes. */
export function send(frame: DataFrame<unknown>): object {
  return {
    ...tableOf(frame),
    dtypes: frame.data.map((column) => column.dtype),
    indexNames: frame.rowLabels.names,
    columnNames: frame.columnLabels.names,
  };
}

/** Labels must be equal; numbers may differ by `tolerance` times the larger of 1 and their size. */
export function expectTable(ours: DataFrame<unknown> | Series, theirs: Table, tolerance = 0): void {
  const actual = tableOf(ours);
  const cells = actual.cells.map((column, i) =>
    column.map((cell, row) => {
      const expected = theirs.cells[i]?.[row];
      if (typeof cell !== 'number' || !Number.isFinite(expected)) return cell;
      const bound = tolerance * Math.max(1, Math.abs(expected as number));
      return Math.abs(cell - (expected as number)) <= bound ? expected : cell;
    }),
  );
  expect({ ...actual, cells }).toEqual(theirs);
}
