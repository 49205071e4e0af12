// Statistics of the whole matrix, or of each row or column.
import { TYPES } from '../../core/dtype.js';
import { DTypeError } from '../../core/errors.js';
import { Layout } from '../../core/layout.js';
import type { MDArray } from '../../core/mdarray.js';
import { copyAs } from '../../primitives/copy.js';
import { runsAlong } from '../../primitives/reduce/lanes.js';
import { checkNonEmpty } from '../../primitives/reduce/reduce.js';
import { ARRAY_TYPES } from '../../primitives/reduce/result-types.js';
import { indicesOf } from '../../primitives/sparse/compressed-rows.js';
import { lanesOf } from '../../stats/lanes.js';
import {
  checkSettings,
  optionNames,
  reduceRuns,
  type SparseOptions,
  type StatisticName,
  STATISTICS,
} from '../block-statistics.js';
import { type SparseStatistics, statisticMethods } from '../statistics.js';
import { type Csr, denseZeros } from './csr.js';
import { transposed } from './kernels.js';
import type { SparseMatrix } from './sparse-matrix.js';

function reduceRows(operation: string, csr: Csr, reduce: (block: MDArray) => MDArray): MDArray {
  const { values, shape } = csr;
  const { type } = reduce(denseZeros(operation, values.type, [0, 1]));
  const results = denseZeros(operation, type, [shape[0]]);
  reduceRuns(operation, results, values, indicesOf(operation, csr.rowPointers), reduce);
  return results;
}

function compute(name: StatisticName, matrix: SparseMatrix, options?: SparseOptions): unknown {
  const { formula, workingType, rule } = STATISTICS[name];
  const { type, shape } = matrix;
  const csr = matrix.csr(name);
  const outline = { layout: new Layout(shape) };
  const lanes = lanesOf(name, outline, options, optionNames(name));
  const settings = checkSettings(name, type, options);
  if (type === TYPES.object) throw DTypeError.of(name, 'a numeric dtype', type.name);
  if (rule === 'element') checkNonEmpty(name, outline, lanes);
  const [down, across] = [runsAlong(lanes, 0), runsAlong(lanes, 1)];
  const length = BigInt(down ? shape[0] : 1) * BigInt(across ? shape[1] : 1);
  const fill = denseZeros(name, workingType(type), [1]);
  const reduce = (block: MDArray): MDArray => {
    const stored = block.type === fill.type ? block : copyAs(name, block, fill.type);
    const unstored = length - BigInt(block.shape[1]);
    return formula({ stored, fill, unstored, ...settings }).flatten();
  };
  let results: MDArray;
  if (down && across) results = reduce(csr.values.expandDims(0));
  else if (down || across) results = reduceRows(name, down ? transposed(name, csr) : csr, reduce);
  else results = reduce(matrix.toDense().reshape([matrix.size, 1]));

  if (lanes.result) {
    return copyAs(name, results, ARRAY_TYPES[rule](type)).reshapeInPlace(lanes.result.shape);
  }
  const scalar = results.get(0);
  const isWidened = typeof scalar === 'boolean' || (typeof scalar === 'bigint' && !type.isBigInt);
  return isWidened ? Number(scalar) : scalar;
}

export const statistics: SparseStatistics<'yale'> = statisticMethods(compute) as never;
