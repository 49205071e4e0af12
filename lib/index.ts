export { MDArray } from './mdarray/index.js';
export type { NestedArray } from './array/export.js';
export type { ArrayInput } from './array/intake.js';
export type { ArrayJSON } from './array/json.js';
export type { SearchOptions, SortOptions } from './array/sorting.js';
export type { LazyOperand, Operand } from './array/elementwise/signatures.js';
export type { Seed } from './array/random/generator.js';
export { type NormalOptions, Random, type UniformOptions } from './array/random/random.js';
export type { RandomOptions, SeedOptions, ShuffleOptions } from './array/random/sampling.js';
export type { ClosenessOptions, EqualityOptions } from './array/rearrange/equality.js';
export type { MeshgridOptions } from './array/rearrange/repeating.js';
export type { AsyncOptions } from './core/background/signal.js';
export { Complex } from './core/complex.js';
export type { DataOf, DType, DTypeName, DTypeOf, ElementOf, InputOf } from './core/dtype.js';
export {
  ArgumentError,
  DTypeError,
  FormatError,
  IndexError,
  LinAlgError,
  MDArrayError,
  MemoryError,
  ShapeError,
} from './core/errors.js';
export { scope } from './core/memory/scope.js';
export type { Promote, Promoted } from './core/promotion.js';
export { Rational } from './core/rational.js';
export { configure, info, type Info, type Settings } from './core/runtime.js';
export { expr, type Expression } from './lazy/index.js';
export type { CumulativeOptions } from './stats/cumulative.js';
export type { StatisticOptions } from './stats/lanes.js';
export type { Description, Frequencies } from './stats/order/distribution.js';
export type { Histogram, HistogramOptions } from './stats/order/histogram.js';
export type { VarianceOptions } from './stats/reductions.js';
export { RunningStats, type RunningStatsJSON } from './stats/running-stats.js';
export { StatList } from './stats/stat-list.js';
export { SparseArray } from './sparse/list/index.js';
export type { CholeskyOptions } from './matrix/cholesky.js';
export type { Eigen, HermitianEigen } from './matrix/eigen.js';
export type { RankOptions } from './matrix/rank.js';
export type { Svd, SvdOptions } from './matrix/svd.js';
export type { LogDeterminant } from './matrix/determinant.js';
export type { CovarianceOptions } from './matrix/covariance.js';
export type { AngleVector } from './matrix/geometry.js';
export type { PermuteOptions } from './matrix/parts.js';
export type { PropertyOptions } from './matrix/properties.js';
export { MDMatrix } from './matrix/index.js';
export type { LuFactors } from './matrix/lu.js';
export type { MatrixDType } from './matrix/mdmatrix.js';
export type { HessenbergFactors, QrFactors, QrOptions } from './matrix/qr.js';
export type { LeastSquares, SolveOptions } from './matrix/solvers.js';
export type { Csr } from './sparse/matrix/csr.js';
export { SparseMatrix } from './sparse/matrix/index.js';
export type { IterativeOptions, IterativeSolution } from './sparse/matrix/solvers.js';
