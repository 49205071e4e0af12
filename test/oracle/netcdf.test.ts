import fs from 'node:fs';
import { MDArray } from 'mdarray';
import { NetCDF, type NetCDFFormat } from 'mdarray/io';
import { temporaryFolder } from '../io/support/folder';
import { python } from './support/python';

const inFolder = temporaryFolder();
const CLASSIC = ['int8', 'int16', 'int32', 'float32', 'float64'] as const;
const ALL = [...CLASSIC, 'uint8', 'uint16', 'uint32', 'int64', 'uint64'] as const;
const CASES = [
  { format: 'classic', theirs: 'NETCDF3_CLASSIC', dtypes: CLASSIC },
  { format: '64bit-offset', theirs: 'NETCDF3_64BIT_OFFSET', dtypes: CLASSIC },
  { format: 'cdf5', theirs: 'NETCDF3_64BIT_DATA', dtypes: ALL },
  { format: 'classic', theirs: 'NETCDF3_CLASSIC', dtypes: ['int8'] },
  { format: 'cdf5', theirs: 'NETCDF3_64BIT_DATA', dtypes: ['int16'] },
] as const;

function writeOurs(path: string, format: NetCDFFormat, dtypes: readonly (typeof ALL)[number][]) {
  NetCDF.define(
    path,
    (nc) => {
      nc.addDimension('t', 0).addDimension('x', 3).setAttribute('title', 'Zürich');
      for (const dtype of dtypes) {
        nc.addVariable(`fixed_${dtype}`, dtype, ['x']).setAttribute('range', [1, 9], dtype);
        nc.addVariable(dtype, dtype, ['t', 'x']);
      }
    },
    { format },
  );
  NetCDF.write(path, (nc) => {
    for (const dtype of dtypes) {
      nc.variable(`fixed_${dtype}`).write([5, 6]);
      nc.variable(dtype).write(MDArray.seq(dtype, [3, 3]), [1, 0]);
    }
  });
}

test('netCDF4 writes the same bytes as we do, and SciPy reads them', () => {
  const cases = CASES.map((each, i) => ({ ...each, path: inFolder(`${i}.nc`) }));
  for (const { path, format, dtypes } of cases) writeOurs(path, format, dtypes);
  python(
    `
    import netCDF4, scipy.io
    data = np.arange(9).reshape(3, 3)
    for case in cases:
        with netCDF4.Dataset(case['path'] + '.peer', 'w', format=case['theirs']) as nc:
            nc.createDimension('t', None)
            nc.createDimension('x', 3)
            nc.title = 'Zürich'
            for dtype in case['dtypes']:
                nc.createVariable('fixed_' + dtype, dtype, ('x',)).range = np.array([1, 9], dtype)
                nc.createVariable(dtype, dtype, ('t', 'x'))
            for dtype in case['dtypes']:
                nc['fixed_' + dtype][:2] = [5, 6]
                nc[dtype][1:4] = data
        readers = [netCDF4.Dataset] + [scipy.io.netcdf_file] * (case['format'] != 'cdf5')
        for reader in readers:
            with reader(case['path']) as nc:
                for dtype in case['dtypes']:
                    assert nc.variables[dtype][1:].tolist() == data.tolist()
    result = None`,
    { cases },
  );
  for (const { path, dtypes } of cases) {
    const nc = NetCDF.open(`${path}.peer`);
    for (const dtype of dtypes) {
      const read = nc.variable(dtype).read({ origin: [1, 0] });
      expect([read.dtype, read.toArray()]).toEqual([dtype, MDArray.seq(dtype, [3, 3]).toArray()]);
    }
    nc.close();
    // After a lone variable's last record, netCDF4 may leave padding.
    const ours = fs.readFileSync(path);
    expect(fs.readFileSync(`${path}.peer`).subarray(0, ours.length)).toEqual(ours);
  }
});

test("SciPy's packed files read as in netCDF4, also after we append", () => {
  const [path, modern] = [inFolder('packed.nc'), inFolder('modern.nc')];
  python(
    `
    import netCDF4, scipy.io
    netCDF4.Dataset(modern, 'w').close()
    with scipy.io.netcdf_file(path, 'w', version=2) as nc:
        nc.createDimension('t', None)
        for name, real in [('single', np.float32), ('double', np.float64)]:
            v = nc.createVariable(name, 'h', ('t',))
            v[:] = [-7, 12345, -999, 3]
            v.scale_factor, v.add_offset, v.missing_value = real(0.01), real(273.15), np.int16(-999)
    result = None`,
    { path, modern },
  );
  expect(() => NetCDF.open(modern)).toThrow(/NetCDF-4.*nccopy/);
  const ours = NetCDF.write(path, (nc) => {
    const variables = Object.values(nc.variables);
    for (const variable of variables) variable.write([280.006, NaN], [4]);
    return variables.map((variable) => variable.read());
  });
  const theirs = python<MDArray[]>(
    `
    import netCDF4
    with netCDF4.Dataset(path) as nc:
        result = [v[:].filled(np.nan) for v in nc.variables.values()]`,
    { path },
  );
  const contents = (array: MDArray) => [array.dtype, array.toArray()];
  expect(ours.map(contents)).toEqual(theirs.map(contents));
  for (const array of theirs) expect(array.get(4)).toBeCloseTo(280.01, 3);
});
