import fs from 'node:fs';
import { gzipSync } from 'node:zlib';
import { ArgumentError, DTypeError, FormatError, IndexError, MDArray, ShapeError } from 'mdarray';
import { NetCDF, type NetCDFDefinition, type NetCDFFormat } from 'mdarray/io';
import { seededRandom } from '../support/seeded-random';
import { temporaryFolder } from './support/folder';
import { expectOnlyFormatErrors } from './support/mutations';

const path = temporaryFolder()('file.nc');
const reopen = () => NetCDF.open(fs.readFileSync(path));
const valuesOf = (name: string, options?) => reopen().variable(name).read(options).toArray();
const write = (name: string, data, origin?: number[], options?) =>
  NetCDF.write(path, (nc) => nc.variable(name).write(data, origin, options));

function writeSample(format?: NetCDFFormat): Buffer {
  const describeFile = (nc: NetCDFDefinition) => {
    nc.addDimension('time', 0).addDimension('x', 3).setAttribute('__proto__', [1.5, 2]);
    nc.addVariable('label', 'string', [], { maxLength: 5 });
    nc.addVariable('scalar', 'float');
    nc.addVariable('count', 'int', ['time']);
    nc.addVariable('packed', 'short', ['time', 'x'])
      .setAttribute('scale_factor', 0.5)
      .setAttribute('add_offset', 10)
      .setAttribute('_FillValue', -1)
      .setAttribute('missing_value', [-2, -3]);
  };
  NetCDF.define(path, describeFile, { format });
  write('label', 'café');
  write('scalar', 2.5);
  write('packed', [10.4, NaN, 12], [1, 0]);
  return fs.readFileSync(path);
}

describe.each(['classic', '64bit-offset', 'cdf5'] as const)('%s', (format) => {
  test('keeps the header, strings, scalars, fill values and packed values', () => {
    writeSample(format);
    const nc = reopen();
    expect([nc.format, nc.unlimitedDimension]).toEqual([format, 'time']);
    expect(nc.dimensions).toEqual({ time: 2, x: 3, label_strlen: 5 });
    expect(Object.keys(nc.attributes)).toEqual(['__proto__']);
    expect(nc.variables.packed.attributeType('_FillValue')).toBe('int16');
    expect(nc.variable('label').read().get()).toBe('café');
    expect(nc.variable('scalar').read().get()).toBe(2.5);
    expect(valuesOf('count')).toEqual([-2147483647, -2147483647]);
    expect(valuesOf('packed').flat()).toEqual([NaN, NaN, NaN, 10.5, NaN, 12]);
    expect(valuesOf('packed', { raw: true, region: '1, :' })).toEqual([[1, -1, 4]]);
    write('packed', [-2, -3, -4], [0, 0], { raw: true });
    expect(valuesOf('packed', { shape: [1, 3] })).toEqual([[NaN, NaN, 8]]);
  });

  test('counts the whole records of a streamed file, and appends to it', () => {
    const bytes = writeSample(format).fill(0xff, 4, format === 'cdf5' ? 12 : 8);
    fs.writeFileSync(path, Buffer.concat([bytes, Buffer.alloc(5)]));
    expect(reopen().dimensions.time).toBe(2);
    write('count', [7], [2]);
    expect(valuesOf('count', { origin: [2] })).toEqual([7]);
  });

  test('gives only results and FormatErrors for damaged files', () => {
    expectOnlyFormatErrors(writeSample(format), (bytes) => {
      const nc = NetCDF.open(bytes);
      return [nc.attributes, Object.values(nc.variables).map((v) => [v.attributes, v.read()])];
    });
  });
});

test.each([
  ['int8', [5, 3, 3]],
  ['float64', [40, 7, 5]],
  ['int16', [30, 90, 101]],
  ['float32', [3, 40, 2000]],
] as const)('hyperslabs of %s %j are the sections of an array', async (dtype, shape) => {
  NetCDF.define(path, (nc) => {
    nc.addDimension('t', 0).addDimension('y', shape[1]).addDimension('x', shape[2]);
    nc.addVariable('before', 'byte', ['t']);
    nc.addVariable('v', dtype, ['t', 'y', 'x']);
  });
  const model: MDArray = MDArray.seq(dtype, shape);
  write('v', model);
  const random = seededRandom(shape[0]);
  const below = (limit: number) => Math.floor(random() * limit);
  for (let round = 0; round < 25; round++) {
    const origin = shape.map((length) => below(2) * below(length));
    const stride = shape.map(() => 1 + below(2) * below(4));
    const counts = shape.map((length, axis) => Math.ceil((length - origin[axis]) / stride[axis]));
    const section = model.section(origin, counts, { stride });
    write('v', section.addInPlace(1), origin, { stride });
    const nc = NetCDF.open(path);
    const v = nc.variable('v');
    expect(v.read().equals(model)).toBe(true);
    expect(v.read({ origin, shape: counts, stride }).equals(section)).toBe(true);
    expect(MDArray.stack([...v.records({ origin, stride })]).equals(section)).toBe(true);
    const pending = v.readAsync({ origin, stride });
    nc.close();
    expect((await pending).equals(section)).toBe(true);
  }
  expect(valuesOf('before')).toEqual(Array(shape[0]).fill(-127));
});

test('a read takes only the bytes that it needs', () => {
  NetCDF.define(path, (nc) =>
    nc.addDimension('y', 50).addDimension('x', 2000).addVariable('v', 'int', ['y', 'x']),
  );
  const nc = NetCDF.open(path);
  const reads = jest.spyOn(fs, 'readSync');
  nc.variable('v').read({ region: '3:4, 10:19' });
  nc.variable('v').read({ region: '3, 0:8:2' });
  expect(reads.mock.results.map(({ value }) => value)).toEqual([40, 40, 36]);
  reads.mockRestore();
  nc.close();
});

test.each([
  ['int16', 'getInt16', 2],
  ['int32', 'getInt32', 4],
  ['float64', 'getFloat64', 8],
] as const)('long runs of %s are big-endian', (dtype, get, width) => {
  const data: MDArray = MDArray.seq(dtype, [10_006]).mul(-3);
  NetCDF.define(path, (nc) => nc.addDimension('x', data.size).addVariable('v', dtype, ['x']));
  write('v', data);
  const bytes = fs.readFileSync(path);
  const view = new DataView(bytes.buffer, bytes.byteOffset + bytes.length - data.size * width);
  const stored = Array.from({ length: data.size }, (_, i) => view[get](i * width));
  expect(stored).toEqual(data.toArray());
  expect(valuesOf('v')).toEqual(stored);
});

test('the records of a lone short variable are not padded', () => {
  NetCDF.define(path, (nc) => nc.addDimension('t', 0).addVariable('v', 'short', ['t']));
  const { size } = fs.statSync(path);
  for (const record of [0, 1, 3]) write('v', record + 1, [record]);
  expect(fs.readFileSync(path).toString('hex', size)).toBe('0001000280010004');
});

test('_Unsigned integers and 64-bit fill values keep their meaning', () => {
  const describeFile = (nc: NetCDFDefinition) => {
    nc.addDimension('x', 2);
    nc.addVariable('u', 'byte', ['x'])
      .setAttribute('_Unsigned', 'true')
      .setAttribute('_FillValue', -1);
    nc.addVariable('big', 'long', ['x']).setAttribute('_FillValue', 2n ** 62n + 1n);
  };
  NetCDF.define(path, describeFile, { format: 'cdf5' });
  write('u', [200, NaN]);
  write('big', [2 ** 62, NaN]);
  expect([valuesOf('u'), valuesOf('u', { raw: true })].flat()).toEqual([200, NaN, -56, -1]);
  expect(valuesOf('big')).toEqual([2 ** 62, NaN]);
  expect(valuesOf('big', { raw: true })).toEqual([2n ** 62n, 2n ** 62n + 1n]);
});

test('bad writes are refused, and change nothing', () => {
  const before = writeSample();
  expect(() => write('count', [2 ** 31])).toThrow(DTypeError);
  expect(() => write('count', [1, NaN])).toThrow(DTypeError);
  expect(() => write('count', ['1'])).toThrow(DTypeError);
  expect(() => write('scalar', 1e39)).toThrow(DTypeError);
  expect(() => write('packed', [1e6])).toThrow(DTypeError);
  expect(() => write('packed', [1, 2], [0, 2])).toThrow(IndexError);
  expect(() => write('count', [1], [2 ** 31])).toThrow(IndexError);
  expect(() => write('count', [[1], [2]])).toThrow(ShapeError);
  expect(() => write('label', 'cafés')).toThrow(/at most 5 bytes/);
  expect(() => write('other', 1)).toThrow(ArgumentError);
  expect(() => reopen().variable('scalar').write(1)).toThrow(/opened for reading/);
  expect(() => NetCDF.write(path, (nc) => nc.variable('scalar')).write(1)).toThrow(/closed/);
  expect(() => NetCDF.write(path, async (nc) => nc.variable('scalar').write(1))).toThrow(/promise/);
  expect(fs.readFileSync(path)).toEqual(before);
});

test.each<[RegExp, (nc: NetCDFDefinition) => unknown]>([
  [/a name/, (nc) => nc.addDimension('a/b', 1)],
  [/a new name/, (nc) => nc.addDimension('a', 1).addDimension('a', 2)],
  [/one unlimited/, (nc) => nc.addDimension('a', 0).addDimension('b', 0)],
  [/first/, (nc) => nc.addDimension('t', 0).addVariable('v', 'int', ['t', 't'])],
  [/cdf5/, (nc) => nc.addVariable('v', 'uint8')],
  [/maxLength/, (nc) => nc.addVariable('v', 'string')],
  [/_FillValue/, (nc) => nc.addVariable('v', 'int').setAttribute('_FillValue', 1, 'float')],
  [/int8 can hold/, (nc) => nc.setAttribute('a', 200, 'byte')],
  [
    /fit the format/,
    (nc) => [
      nc.addDimension('x', 2 ** 30).addVariable('v', 'int', ['x']),
      nc.addVariable('w', 'int'),
    ],
  ],
])('a bad definition leaves the old file: %s', (message, describeFile) => {
  const before = writeSample();
  expect(() => NetCDF.define(path, describeFile)).toThrow(message);
  expect(fs.readFileSync(path)).toEqual(before);
});

test('gzip is read but not written to', async () => {
  fs.writeFileSync(path, gzipSync(writeSample()));
  expect((await NetCDF.open(path).variable('label').readAsync()).get()).toBe('café');
  expect(() => write('scalar', 1)).toThrow(/compressed/);
});

test('NetCDF-4, truncation and a long header are named', () => {
  const hdf5 = Buffer.from('\x89HDF\r\n\x1a\n', 'latin1');
  expect(() => NetCDF.open(hdf5)).toThrow(/NetCDF-4.*nccopy/);
  const bytes = writeSample();
  expect(() => NetCDF.open(bytes.subarray(0, -3))).toThrow(/byte \d+.*variable packed/);
  expect(() => NetCDF.open(bytes, { limits: { maxHeaderBytes: 64 } })).toThrow(FormatError);
});
