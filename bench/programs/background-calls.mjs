// Large background calls of every kind.
import { writeFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { MDArray, MDMatrix, Rational, SparseMatrix } from 'mdarray';
import { NetCDF, readCsvAsync } from 'mdarray/io';

const square = (n) => MDMatrix.random([n, n], { seed: 1 });
const fractions = (n) =>
  MDMatrix.fromFunction('rational', [n, n], (i, j) => new Rational((i * j) % 7, 1 + ((i + j) % 5)));

function csv(path, encode, options) {
  writeFileSync(path, encode(`é,b,c,d\n${'0.123456789,12345.6789,-7,1e-12\n'.repeat(6e6)}`));
  return () => readCsvAsync(path, options);
}

function netcdf(path, define, data) {
  NetCDF.define(path, (nc) => {
    nc.addDimension('x', data.size);
    define(nc);
  });
  NetCDF.write(path, (nc) => nc.variable('v').write(data));
  return () => NetCDF.open(path).variable('v').readAsync();
}

// Each prepares its inputs, in a file at `path` if it needs one, and returns the call.
export const CALLS = {
  idle: () => () => setTimeout(6000),
  'multAsync 3000':
    (_, a = square(3000)) =>
    () =>
      a.multAsync(a),
  'svdAsync 3000':
    (_, a = square(3000)) =>
    () =>
      a.svdAsync(),
  'svdAsync of 10 x 5e5 complex numbers'() {
    const a = MDMatrix.fromMDArray(MDArray.random([10, 5e5], { seed: 1 }).cast('complex128'));
    return () => a.svdAsync();
  },
  'luAsync of 700 x 700 fractions':
    (_, a = fractions(700)) =>
    () =>
      a.luAsync(),
  'multAsync of 200 x 200 fractions':
    (_, a = fractions(200)) =>
    () =>
      a.multAsync(a),
  'evalAsync 5e7':
    (_, a = MDArray.ones([5e7])) =>
    () =>
      a.lazy().sin().add(a).evalAsync(),
  'evalAsync 5e7, wrapped'() {
    const a = MDArray.wrap(new Float64Array(5e7).fill(1));
    return () => a.lazy().sin().add(a).evalAsync();
  },
  'sparse solveAsync, 1e7 entries'() {
    const n = 1e6;
    const rows = MDArray.arange(10 * n).mod(n);
    const band = MDArray.arange(10 * n)
      .div(n)
      .floor()
      .cast('int32');
    const values = band.eq(0).cast('float64').mul(20).add(1);
    const a = SparseMatrix.fromTriplets([n, n], rows, rows.add(band).mod(n), values);
    const b = MDArray.random([n], { seed: 1 });
    return () => a.solveAsync(b);
  },
  'readCsvAsync 190 MB as float32': (path) => csv(path, (text) => text, { dtype: 'float32' }),
  'readCsvAsync 190 MB, gzipped': (path) => csv(path, (text) => gzipSync(text, { level: 1 })),
  'readCsvAsync 190 MB in Windows-1252': (path) => csv(path, (text) => Buffer.from(text, 'latin1')),
  'NetCDF readAsync of 5e7 packed values': (path) =>
    netcdf(
      path,
      (nc) => nc.addVariable('v', 'short', ['x']).setAttribute('scale_factor', 0.5),
      MDArray.ones([5e7]),
    ),
  'NetCDF readAsync of 1e6 strings': (path) =>
    netcdf(
      path,
      (nc) => nc.addVariable('v', 'string', ['x'], { maxLength: 8 }),
      MDArray.initWith('string', [1e6], 'station'),
    ),
};
