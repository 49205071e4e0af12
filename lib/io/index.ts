// The arrays that this entry point returns need all their methods.
import '../index.js';

export type { CsvOptions } from './csv/options.js';
export { readCsv, readCsvAsync, type ReadCsvOptions } from './csv/read.js';
export { writeCsv, type WriteCsvOptions } from './csv/write.js';
export type { Limits, ReadOptions } from './files/limits.js';
export type { FilePath } from './files/path.js';
export type { Source } from './files/source.js';
export type { MatStruct, MatValue } from './matlab/format.js';
export { readMat } from './matlab/read.js';
export { writeMat, type WriteMatOptions } from './matlab/write.js';
export { type PointCloud, readPcd } from './pcd/read.js';
export { NetCDF } from './netcdf/netcdf.js';
export type { NetCDFAttribute } from './netcdf/attributes.js';
export type {
  NetCDFDefinition,
  NetCDFTypeName,
  NetCDFVariableDefinition,
} from './netcdf/definition.js';
export type { NetCDFDType, NetCDFFormat } from './netcdf/schema.js';
export type { NetCDFReadOptions } from './netcdf/selection.js';
export type { NetCDFVariable, NetCDFWriteOptions } from './netcdf/variable.js';
export { readHarwellBoeing } from './harwell-boeing/read.js';
export type { Symmetry } from './matrices/symmetry.js';
export { readMatrixMarket } from './matrix-market/read.js';
export { type MatrixMarketOptions, writeMatrixMarket } from './matrix-market/write.js';
export type { NpyFields } from './numpy/decode.js';
export { readNpy, readNpz, writeNpy, writeNpz } from './numpy/files.js';
export type { ReadNpyOptions, WriteNpzOptions } from './numpy/files.js';
export { load } from './saved/load.js';
export type { Savable } from './saved/manifest.js';
export { save } from './saved/save.js';
