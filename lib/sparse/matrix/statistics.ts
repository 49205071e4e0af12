// Statistics of the whole matrix, or of each row or column.
import type { MDArray } from '../../core/mdarray.js';
import { copyAs } from '../../primitives/copy.js';
import { describeShape } from '../../core/describe.js';
import { type DType, TYPES } from '../../core/dtype.js';
import { ArgumentError, DTypeError } from '../../core/errors.js';
import { Layout } from '../../core/layout.js';
import { runsAlong } from '../../primitives/reduce/lanes.js';
import { lanesOf, type StatisticOptions } from '../../stats/lanes.js';
import {
  ARRAY_TYPES,
  type ByAxis,
  type OverAll,
  type Results,
  type Rule,
} from '../../stats/signatures.js';
import { reduceRuns, type StatisticName, STATISTICS } from '../block-statistics.js';
import { type Csr, denseZeros, indicesOf } from './csr.js';
import { transposed } from './kernels.js';
import type { SparseMatrix } from './sparse-matrix.js';

function reduceRows(operation: string, csr: Csr, reduce: (block: MDArray) => MDArray): MDArray {
  const { values, shape } = csr;
  const { type } = reduce(denseZeros(operation, values.type, [0, 1]));
  const results = denseZeros(operation, type, [shape[0]]);
  reduceRuns(operation, results, values, indicesOf(operation, csr.rowPointers), reduce);
  return results;
}

function compute(name: StatisticName, matrix: SparseMatrix, options?: StatisticOptions): unknown {
  const { formula, workingType, rule } = STATISTICS[name];
  const { type, shape } = matrix;
  const csr = matrix.csr(name);
  const outline = { storage: csr.values.storage, layout: new Layout(shape), offset: 0 };
  const lanes = lanesOf(name, outline, options);
  if (type === TYPES.object) throw DTypeError.of(name, 'a numeric dtype', type.name);
  if (lanes.length === 0 && rule === 'element') {
    throw ArgumentError.of(name, 'at least one element', `shape ${describeShape(shape)}`);
  }
  const [down, across] = [runsAlong(lanes, 0), runsAlong(lanes, 1)];
  const length = BigInt(down ? shape[0] : 1) * BigInt(across ? shape[1] : 1);
  const fill = denseZeros(name, workingType(type), [1]);
  const reduce = (block: MDArray): MDArray => {
    const stored = block.type === fill.type ? block : copyAs(name, block, fill.type);
    const unstored = length - BigInt(block.shape[1]);
    return formula({ stored, fill, unstored, skipNaN: lanes.skipNaN }).flatten();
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

/**
 * Gives a scalar over all elements, stored or not, or a new dense array with `axis` or `keepDims`.
 * @throws IndexError for an axis that does not exist; DTypeError for `object`.
 */
export interface MatrixStatistic<R extends Rule> {
  /** A new dense array, with a result for each lane. */
  <D extends DType>(this: SparseMatrix<D>, options: ByAxis): MDArray<Results<D>[R]['array']>;
  /** One value for all the elements. */
  <D extends DType>(this: SparseMatrix<D>, options?: OverAll): Results<D>[R]['scalar'];
  /** Either of the two, as the options decide. */
  <D extends DType>(
    this: SparseMatrix<D>,
    options?: StatisticOptions,
  ): Results<D>[R]['scalar'] | MDArray<Results<D>[R]['array']>;
}

function statistic<Name extends StatisticName>(
  name: Name,
): MatrixStatistic<(typeof STATISTICS)[Name]['rule']> {
  return function (this: SparseMatrix, options?: StatisticOptions): unknown {
    return compute(name, this, options);
  } as MatrixStatistic<(typeof STATISTICS)[Name]['rule']>;
}

export const statistics = {
  /** The sum. Integers add up in 64 bits. @throws DTypeError, IndexError */
  sum: statistic('sum'),
  /** The arithmetic mean, zeros included. @throws DTypeError, IndexError */
  mean: statistic('mean'),
  /** The least element, zeros included. @throws ArgumentError if there is none */
  min: statistic('min'),
  /** The greatest element, zeros included. @throws ArgumentError if there is none */
  max: statistic('max'),
  /** The population variance, zeros included. @throws DTypeError, IndexError */
  variance: statistic('variance'),
};

type Statistics = typeof statistics;
declare module './sparse-matrix.js' {
  interface SparseMatrix<D> extends Statistics {}
}
