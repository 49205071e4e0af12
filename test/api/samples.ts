// Receivers and arguments from which a valid call of any public function can be put together.
import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as main from 'mdarray';
import * as blas from 'mdarray/blas';
import * as frames from 'mdarray/frame';
import * as io from 'mdarray/io';

export const EXPORTS: Record<string, any> = { ...main, ...io, ...frames, ...blas };

const { Complex, MDArray, MDMatrix, Random, Rational, RunningStats, StatList } = main;
const { DataFrame, MultiIndex, Series } = frames;

export const FOLDER = mkdtempSync(join(tmpdir(), 'mdarray-api-'));

const SQUARE = [
  [2, 1],
  [1, 3],
];
const vector = () => MDArray.from([1, 2]);
const square = (dtype: any = 'float64') => MDArray.from(SQUARE, { dtype }) as any;
const matrix = (values: any = SQUARE, dtype: any = 'float64') =>
  MDMatrix.fromMDArray(MDArray.from(values, { dtype }) as any) as any;
const table = () => new DataFrame({ k: [1, 1], x: [1, 3] });
const series = () => new Series([1, 2]);

function define(path: string, use: (nc: any, variable: any) => unknown = () => {}) {
  let result: unknown;
  io.NetCDF.define(path, (nc) => {
    nc.addDimension('x', 2);
    nc.setAttribute('x', 1);
    const variable = nc.addVariable('x', 'double', ['x']);
    variable.setAttribute('x', 1);
    result = use(nc, variable);
  });
  return result;
}

const FORTRAN = [
  'A 1 x 1 matrix'.padEnd(80),
  [3, 1, 1, 1].map((count) => String(count).padStart(14)).join(''),
  'RUA'.padEnd(14) + [1, 1, 1, 0].map((count) => String(count).padStart(14)).join(''),
  '(2I2)'.padEnd(16) + '(1I2)'.padEnd(16) + '(1F4.1)'.padEnd(20),
  ' 1 2\n 1\n 2.0\n',
].join('\n');
const CLOUD = 'FIELDS x\nSIZE 4\nTYPE F\nWIDTH 1\nHEIGHT 1\nPOINTS 1\nDATA ascii\n1\n';

const WRITERS: Record<string, (path: string) => unknown> = {
  csv: (path) => io.writeCsv(path, square()),
  npy: (path) => io.writeNpy(path, square()),
  npz: (path) => io.writeNpz(path, { x: square() }),
  mda: (path) => io.save(path, square()),
  mat: (path) => io.writeMat(path, { x: square() }),
  mtx: (path) => io.writeMatrixMarket(path, square()),
  nc: define,
  rua: (path) => writeFileSync(path, FORTRAN),
  pcd: (path) => writeFileSync(path, CLOUD),
};
const fileOf = (extension: string) => join(FOLDER, `sample.${extension}`);
for (const [extension, write] of Object.entries(WRITERS)) write(fileOf(extension));

/** Hands a new receiver to `use`, and returns what that does. */
export type Receiver = (use: (receiver: any) => unknown) => unknown;

const made = (...makers: (() => unknown)[]): Receiver[] =>
  makers.map((make) => (use) => use(make()));

const opened =
  (pick: (nc: any) => unknown): Receiver =>
  async (use) => {
    const nc = io.NetCDF.open(fileOf('nc'));
    try {
      return await use(pick(nc));
    } finally {
      nc.close();
    }
  };

const ARRAYS = [
  square,
  vector,
  () => square('int32'),
  () => square('bool'),
  () => MDArray.ones([1, 1, 1]),
  () => MDArray.seq([8]).add(1),
];

/** For each class or interface that has methods, instances of which one at least suits each. */
export const RECEIVERS: Record<string, Receiver[]> = {
  MDArray: made(...ARRAYS),
  Expression: made(...ARRAYS.map((make) => () => make().lazy())),
  SparseArray: made(...ARRAYS.map((make) => () => make().toList())),
  SparseMatrix: made(...['float64', 'int32', 'bool'].map((dtype) => () => square(dtype).toYale())),
  MDMatrix: made(
    matrix,
    () => matrix([1, 2]),
    () => matrix([1, 0, 0, 0]),
    () => matrix(SQUARE, 'int32'),
    () => MDMatrix.eye(3),
  ),
  LuFactors: made(() => matrix().lu()),
  QrFactors: made(() => matrix().qr()),
  Complex: made(() => new Complex(1, 2)),
  Rational: made(() => new Rational(1, 2)),
  Random: made(() => new Random(1)),
  RunningStats: made(() => new RunningStats().add(1)),
  StatList: made(
    () => new StatList([1, 2]),
    () => new StatList([1, 2, 3, 4, 5, 6, 7, 8]),
  ),
  Series: made(
    series,
    () => new Series([true, false]),
    () => new Series([1, 2], { dtype: 'int32' }),
  ),
  DataFrame: made(
    table,
    () => new DataFrame({ x: [true, false] }),
    () => new DataFrame({ x: Int32Array.of(1, 2) }),
  ),
  GroupBy: made(() => table().groupBy('k')),
  MultiIndex: made(() => new MultiIndex([['a', 'b']])),
  Plot: made(() => series().plot()),
  NetCDF: [opened((nc) => nc)],
  NetCDFVariable: [
    opened((nc) => nc.variable('x')),
    (use) => io.NetCDF.write(fileOf('nc'), (nc) => use(nc.variable('x'))),
    (use) => {
      const path = join(FOLDER, 'records.nc');
      define(path, (nc) => [nc.addDimension('t', 0), nc.addVariable('r', 'double', ['t'])]);
      return io.NetCDF.write(path, (nc) => use(nc.variable('r')));
    },
  ],
  NetCDFDefinition: [(use) => define(join(FOLDER, 'new.nc'), (nc) => use(nc))],
  NetCDFVariableDefinition: [
    (use) => define(join(FOLDER, 'new.nc'), (_, variable) => use(variable)),
  ],
};

/** Interfaces whose functions come from users, or from another library. */
export const FOREIGN = /^(AsyncOptions|ArrowTable|Format|Formats|FormatFile|Sql\w+|\w+Options)$/;

type Maker = () => unknown;

const plain = (...values: unknown[]): Maker[] => values.map((value) => () => value);
const callback = () => (x: unknown) => (typeof x === 'number' ? x : 1);

const GENERAL: Maker[] = [
  ...plain(1, 0, [1, 2], [1, 0], SQUARE, [2, 2], true, [true, false], 'x', [0.5], [1], 2, [4]),
  square,
  matrix,
  callback,
  series,
  table,
  () => new RunningStats(),
  () => [square(), square()],
  () => square().toYale(),
];

let nameCount = 0;

/** What to try first for a parameter of each name. */
const BY_NAME: Record<string, Maker[]> = {
  options: plain({}, { axis: 0 }, { alpha: 2 }, { dtype: 'float64' }, { index: 'k' }),
  settings: plain({}),
  dtype: plain('float64'),
  type: plain('double'),
  ...Object.fromEntries(
    'a b c x y lu qr tau factor'
      .split(' ')
      .map((name) => [name, [matrix, () => matrix([1, 2]), () => 'int8']]),
  ),
  ...Object.fromEntries(
    'elementAt describe change step'.split(' ').map((name) => [name, [callback]]),
  ),
  data: [() => undefined, () => Float64Array.of(1, 2)],
  shape: plain([2, 2], [2]),
  xyz: plain([1, 2, 3]),
  rotation: plain({ c: 1, s: 0 }),
  rows: plain([0, 1]),
  rowPointers: plain([0, 1, 2]),
  source: plain(...Object.keys(WRITERS).map(fileOf)),
  path: plain(...['csv', 'svg'].map((each) => join(FOLDER, `out.${each}`)), fileOf('nc')),
  format: [...plain('csv', 'json'), () => ({ extensions: [], serialize: () => '' })],
  name: [() => `name${nameCount++}`, () => 'x'],
  names: plain('k', ['k']),
  notation: plain(':, :', ':'),
  rotation: plain({ c: 0, s: 1 }),
  pivots: [() => matrix([0, 1], 'int32')],
  json: [() => square().toJSON(), () => new RunningStats().toJSON()],
  variables: [() => ({ x: square() })],
  arrays: [() => ({ x: square() })],
  columns: plain([0, 1], { x: [1] }, [[1]]),
  records: plain([{ x: 1 }]),
  value: [...plain(1, [{ x: 1 }], 'x\n1\n'), square],
  how: plain('sum'),
  tuples: plain([['a', 'b']]),
  strings: plain(Object.assign(['', ' + 1'], { raw: ['', ' + 1'] })),
  values: [vector],
  csr: [() => square().toYale().toCSR()],
  dimensions: plain(['x']),
};

/** Values to try for a parameter. */
export function candidatesFor(name: string): Maker[] {
  if (name === 'options' || name === 'settings') return BY_NAME[name];
  return [...(BY_NAME[name] ?? []), ...GENERAL];
}
