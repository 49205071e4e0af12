import { execFileSync } from 'node:child_process';
import { basename } from 'node:path';
import { MDArray } from 'mdarray';
import { NetCDF } from 'mdarray/io';
import { temporaryFolder } from '../io/support/folder';
import { expectArray, filesOf } from './support/expected';

const inFolder = temporaryFolder();
const FORMATS = { 1: 'classic', 2: '64bit-offset', 5: 'cdf5' };

test.each(filesOf('netcdf'))('$file', ({ path, version, dimensions, unlimited, arrays }) => {
  const nc = NetCDF.open(path);
  expect(nc.format).toBe(FORMATS[version]);
  expect(nc.dimensions).toEqual(dimensions);
  expect(nc.unlimitedDimension ?? null).toBe(unlimited);
  for (const expected of arrays) {
    expectArray(nc.variable(expected.name).read({ raw: true }), expected);
  }
  const numeric = Object.values(nc.variables).filter((each) => each.read().dtype !== 'string');
  expect(numeric).toHaveLength(arrays.length);
  nc.close();
});

function expectSameDump(path: string): void {
  const original = filesOf('netcdf').find(({ file }) => basename(file) === basename(path));
  const dump = (file: string) => execFileSync('ncdump', [file], { encoding: 'utf8' });
  expect(dump(path)).toBe(dump(original.path));
}

test('ncdump cannot tell our testWriter.nc from the original', () => {
  const path = inFolder('testWriter.nc');
  NetCDF.define(path, (nc) => {
    nc.addDimension('lat', 64).addDimension('lon', 128);
    nc.addVariable('temperature', 'double', ['lat', 'lon'])
      .setAttribute('units', 'K')
      .setAttribute('scale', [1, 2, 3]);
    nc.addVariable('svar', 'string', [], { maxLength: 80 });
    nc.addDimension('names', 3).addVariable('names', 'string', ['names'], { maxLength: 80 });
    nc.addVariable('scalar', 'double', []);
    nc.setAttribute('yo', 'face').setAttribute('versionD', 1.2);
    nc.setAttribute('versionF', 1.2, 'float').setAttribute('versionI', 1);
    nc.setAttribute('versionS', 2, 'short').setAttribute('versionB', 3, 'byte');
  });
  NetCDF.write(path, (nc) => {
    const names = ['No pairs', 'One pair', 'Two pairs'].map((n) => `${n} of ladies stockings!`);
    const grid = MDArray.fromFunction('double', [64, 128], (i, j) => i * 1e6 + j * 1e3);
    nc.variable('temperature').write(grid);
    nc.variable('svar').write(names[2]);
    nc.variable('names').write(names);
    nc.variable('scalar').write(222.333);
  });
  expectSameDump(path);
});

test('ncdump cannot tell our testWriteRecord2.nc from the original', () => {
  const path = inFolder('testWriteRecord2.nc');
  NetCDF.define(path, (nc) => {
    nc.addDimension('lat', 3).addDimension('lon', 4).addDimension('time', 0);
    nc.addVariable('lat', 'float', ['lat']).setAttribute('units', 'degree_north');
    nc.addVariable('lon', 'float', ['lon']).setAttribute('units', 'degree_east');
    nc.addVariable('rh', 'int', ['time', 'lat', 'lon'])
      .setAttribute('long_name', 'relative humidity')
      .setAttribute('units', 'percent');
    nc.addVariable('T', 'double', ['time', 'lat', 'lon'])
      .setAttribute('long_name', 'surface temperature')
      .setAttribute('units', 'degC');
    nc.addVariable('time', 'int', ['time']).setAttribute('units', 'hours since 1990-01-01');
  });
  NetCDF.write(path, (nc) => {
    nc.variable('lat').write([41, 40, 39]);
    nc.variable('lon').write([-109, -107, -105, -103]);
    for (let t = 0; t < 10; t++) {
      const products = MDArray.fromFunction('int', [1, 3, 4], (_, lat, lon) => t * lat * lon);
      nc.variable('rh').write(products, [t, 0, 0]);
      nc.variable('T').write(products.div(3.14159), [t, 0, 0]);
      nc.variable('time').write([12 * t], [t]);
    }
  });
  expectSameDump(path);
});
