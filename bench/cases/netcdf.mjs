import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { NetCDF } from 'mdarray/io';

const PROGRAM = fileURLToPath(new URL('../programs/large-netcdf.mjs', import.meta.url));
const LIMIT_MB = 200;

const setup = `
import netCDF4

def make(name, dtype, **attributes):
    path = f'{directory}/{name}.nc'
    with netCDF4.Dataset(path, 'w', format='NETCDF3_64BIT_OFFSET') as nc:
        for dimension, length in [('time', None), ('y', 200), ('x', 500)]:
            nc.createDimension(dimension, length)
        v = nc.createVariable('v', dtype, ('time', 'y', 'x'))
        v[:] = (rng.random((50, 200, 500)) * 1000).astype(dtype)
        v.setncatts(attributes)
    return path

# Masked arrays would slow netCDF4 down where a variable declares no gaps.
def read(path, index, mask=False):
    with netCDF4.Dataset(path) as nc:
        nc.set_auto_mask(mask)
        return nc['v'][index]

def append(path, data):
    with netCDF4.Dataset(path, 'w', format='NETCDF3_CLASSIC') as nc:
        nc.createDimension('time', None)
        nc.createDimension('x', data.shape[1])
        v = nc.createVariable('v', 'f4', ('time', 'x'))
        for t, record in enumerate(data):
            v[t] = record
    return path
`;

function read(path, options) {
  const nc = NetCDF.open(path);
  const values = nc.variable('v').read(options);
  nc.close();
  return values;
}

function append({ data, folder }) {
  const path = join(folder, 'ours.nc');
  NetCDF.define(path, (nc) => {
    nc.addDimension('time', 0).addDimension('x', data.shape[1]);
    nc.addVariable('v', 'float', ['time', 'x']);
  });
  NetCDF.write(path, (nc) => {
    for (let t = 0; t < data.shape[0]; t++) nc.variable('v').write(data.row(t), [t, 0]);
  });
  return path;
}

const READS = [
  ['5e6 float64', 'f8', ':, :, :', ':'],
  ['5e6 float32', 'f4', ':, :, :', ':'],
  ['one record', 'f4', '25, :, :', '25:26'],
  ['a box', 'f4', ':, 50:149, 100:199', ':, 50:150, 100:200'],
  ['every fourth point', 'f4', ':, ::4, ::4', ':, ::4, ::4'],
  ['one point over time', 'f4', ':, 7, 9', ':, 7:8, 9:10'],
];

const races = [
  ...READS.map(([name, dtype, region, index]) => ({
    name: `read ${name}`,
    inputs: { path: `make('plain', '${dtype}')` },
    ours: ({ path }) => read(path, { region }),
    peers: { netCDF4: `read(path, np.s_[${index}])` },
  })),
  {
    name: 'read 5e6 packed int16 with gaps',
    inputs: {
      path: `make('packed', 'i2', scale_factor=0.5, add_offset=3.0, missing_value=np.int16(7))`,
    },
    ours: ({ path }) => read(path),
    peers: { netCDF4: { call: 'read(path, np.s_[:], True)', extract: 'result.filled(np.nan)' } },
  },
  {
    name: 'write 500 records of 1e4 float32',
    inputs: { data: `rng.random((500, 10000), 'f4')`, folder: 'str(directory)' },
    ours: { call: append, extract: (path) => read(path) },
    peers: {
      netCDF4: { call: `append(folder + '/peer.nc', data)`, extract: 'read(result, np.s_[:])' },
    },
  },
];

export default [
  ...races.map((race) => ({ ...race, setup, targets: { netCDF4: 1 } })),
  {
    name: 'a sparse 5 GB file: one 4 MB record, then records() into RunningStats',
    measure() {
      const folder = mkdtempSync(join(tmpdir(), 'mdarray-bench-'));
      try {
        const output = execFileSync(process.execPath, [PROGRAM, join(folder, 'large.nc')]);
        const { milliseconds, peakBytes } = JSON.parse(output);
        return {
          'open and one record, ms': Number(milliseconds.toFixed(1)),
          'peak resident MB': Math.round(peakBytes / 1e6),
          target: `under ${LIMIT_MB}: ${peakBytes / 1e6 < LIMIT_MB ? 'met' : 'MISSED'}`,
        };
      } finally {
        rmSync(folder, { recursive: true });
      }
    },
  },
];
