import { existsSync } from 'node:fs';
import { ArgumentError, MDArray } from 'mdarray';
import * as io from 'mdarray/io';
import { temporaryFolder } from './support/folder';

const pathOf = temporaryFolder();
const loose = (value: unknown) => value as any;
const grid = MDArray.seq([2, 2]);
const unknown = { unknown: true };

const namesFrom = (pattern: RegExp) => Object.keys(io).filter((name) => pattern.test(name));

test.each(namesFrom(/^(read|load)/))('%s refuses what it would not read', async (name) => {
  const read = async (...rest: unknown[]) => await loose(io)[name](Buffer.of(), ...rest);
  await expect(read({}, 7)).rejects.toThrow(`${name}: expected at most 2 arguments`);
  await expect(read(unknown)).rejects.toThrow('"unknown"');
  await expect(read({ limits: unknown })).rejects.toThrow('"unknown"');
  await expect(read('latin1')).rejects.toThrow('an object of options');
});

test('readCsvAsync rejects a surplus argument, and does not throw', async () => {
  await expect(loose(io).readCsvAsync(Buffer.of(), {}, 7)).rejects.toThrow(ArgumentError);
});

test.each(namesFrom(/^(write|save)/))('%s refuses it before it makes a file', (name) => {
  const path = pathOf(name);
  const value = /Mat$|Npz$/.test(name) ? { grid } : grid;
  const write = (...rest: unknown[]) => loose(io)[name](path, value, ...rest);
  expect(() => write(undefined, 7)).toThrow(ArgumentError);
  expect(() => write(unknown)).toThrow('"unknown"');
  expect(() => write(true)).toThrow(ArgumentError);
  expect(existsSync(path)).toBe(false);
  write(undefined, undefined);
  expect(existsSync(path)).toBe(true);
});

test('writeNpy takes only the options that describe what it does', () => {
  const path = pathOf('grid.npy');
  const write = (options: object) => loose(io).writeNpy(path, grid, options);
  expect(() => write({ dtype: 'float32' })).toThrow(ArgumentError);
  expect(() => write({ compress: true })).toThrow(ArgumentError);
  write({ dtype: 'float64', compress: false });
  expect(io.readNpy(path).equals(grid)).toBe(true);
});

test('NetCDF, and all that it hands out, refuses surplus arguments', async () => {
  const path = pathOf('line.nc');
  const refuses = (owner: unknown, name: string, ...args: unknown[]) => {
    expect(() => loose(owner)[name](...args, unknown)).toThrow(ArgumentError);
  };
  refuses(io.NetCDF, 'define', path, () => undefined, {});
  expect(existsSync(path)).toBe(false);
  io.NetCDF.define(path, (nc) => {
    refuses(nc, 'addDimension', 'x', 2);
    refuses(nc, 'setAttribute', 'title', 'Line', undefined);
    nc.addDimension('x', 2).setAttribute('title', 'Line');
    refuses(nc, 'addVariable', 'v', 'int32', ['x'], {});
    refuses(nc.addVariable('v', 'int32', ['x'], {}), 'setAttribute', 'units', 'm', undefined);
  });
  refuses(io.NetCDF, 'open', path, {});
  refuses(io.NetCDF, 'write', path, () => undefined, {});
  io.NetCDF.write(path, (nc) => {
    nc.variable('v').write([1, 2]);
    refuses(nc.variable('v'), 'write', [8, 9], [0], {});
  });

  const nc = io.NetCDF.open(path);
  const variable = nc.variable('v');
  refuses(nc, 'variable', 'v');
  refuses(nc, 'attributeType', 'title');
  refuses(nc, 'close');
  refuses(variable, 'read', {});
  refuses(variable, 'records', {});
  await expect(loose(variable).readAsync({}, unknown)).rejects.toThrow(ArgumentError);
  expect([variable.read().toArray(), variable.attributes]).toEqual([[1, 2], {}]);
  nc.close();
});
