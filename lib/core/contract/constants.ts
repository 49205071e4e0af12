// Generated from contract/ by scripts/contract.mjs. Do not edit.
export const DType = {
  bool: 0, int8: 1, int16: 2, int32: 3, int64: 4, uint8: 5, uint16: 6, uint32: 7, uint64: 8,
  float32: 9, float64: 10, complex64: 11, complex128: 12,
} as const;
export type DType = keyof typeof DType;
export const MAX_ELEMENTS = 4294967296;
export const MAX_RANK = 32;
export const CellFormat = { double: 0, float: 1, signed: 2, unsigned: 3, place: 4 } as const;
export type CellFormat = keyof typeof CellFormat;
export const CellKind = {
  empty: 1 << 0, missing: 1 << 1, missingOrText: 1 << 2, text: 1 << 3, bool: 1 << 4,
  integer: 1 << 5, long: 1 << 6, float: 1 << 7, date: 1 << 8, pointMark: 1 << 9, commaMark: 1 << 10,
  eitherPoint: 1 << 11, eitherComma: 1 << 12, dayFirst: 1 << 13, monthFirst: 1 << 14,
  eitherOrder: 1 << 15, unfit: 1 << 16, month: 1 << 17,
} as const;
export const ChunkFields = { start: 0, firstRow: 1, length: 2 } as const;
export const CsvFault = {
  none: 0, refusedCell: 1, badQuote: 2, shortRow: 3, longRow: 4, changedText: 5,
} as const;
export type CsvFault = keyof typeof CsvFault;
export const DateOrder = { unknown: 0, dayFirst: 1, monthFirst: 2, yearFirst: 3 } as const;
export type DateOrder = keyof typeof DateOrder;
export const DecimalMark = { unknown: 0, point: 1, comma: 2 } as const;
export type DecimalMark = keyof typeof DecimalMark;
export const FaultFields = { start: 0, end: 1, column: 2, length: 3 } as const;
export const PlanFields = {
  target: 0, format: 1, mark: 2, order: 3, refusedKinds: 4, length: 5,
} as const;
export const SampleFields = { rowStart: 0, start: 1, end: 2, kinds: 3, length: 4 } as const;
export const ReadOutcome = { failed: 0, ascii: 1, other: 2 } as const;
export type ReadOutcome = keyof typeof ReadOutcome;
export const InstructionKind = { load: 0, constant: 1, cast: 2, where: 3, apply: 4 } as const;
export type InstructionKind = keyof typeof InstructionKind;
export const LEFT_RANGE = -2;
export const MAX_INSTRUCTIONS = 1048576;
export const NO_FAILURE = -1;
export const LONGEST_ENTRY = 72;
export const ParsedEntries = { found: 0, fault: 1, length: 2 } as const;
export const GENERATOR_BYTES = 48;
export const ComomentFields = {
  count: 0, originX: 1, shiftX: 2, xx: 3, originY: 4, shiftY: 5, yy: 6, xy: 7, length: 8,
} as const;
export const DistanceFields = { count: 0, absolute: 1, squared: 2, length: 3 } as const;
export const MomentFields = {
  count: 0, origin: 1, shift: 2, m2: 3, m3: 4, m4: 5, length: 6,
} as const;
export const PairSumFields = { count: 0, x: 1, y: 2, nonzero: 3, length: 4 } as const;
export const PlaceFields = { position: 0, x: 1, y: 2, length: 3 } as const;
export const REDUCTION_COUNT = 25;
export const Reduction = {
  sum: 0, product: 1, min: 2, max: 3, argmin: 4, argmax: 5, any: 6, all: 7, countNonzero: 8,
  mean: 9, variance: 10, standardDeviation: 11, values: 12, spread: 13, moments: 14, squares: 15,
  logarithms: 16, powers: 17, pairSums: 18, distances: 19, weightedSums: 20, weightedMoments: 21,
  comoments: 22, leastPair: 23, greatestPair: 24,
} as const;
export type Reduction = keyof typeof Reduction;
export const Scan = { sum: 0, product: 1 } as const;
export type Scan = keyof typeof Scan;
export const SpreadFields = { count: 0, origin: 1, shift: 2, m2: 3, length: 4 } as const;
export const SumFields = { count: 0, sum: 1, length: 2 } as const;
export const WeightedMomentFields = {
  mass: 0, origin: 1, weight: 2, first: 3, second: 4, length: 5,
} as const;
export const WeightedSumFields = { weight: 0, first: 1, second: 2, length: 3 } as const;
export const MAX_MODULAR_ORDER = 2000;
export const MODULAR_PRIME_BITS = 22;
export const Norm = { one: 0, infinity: 1, frobenius: 2 } as const;
export type Norm = keyof typeof Norm;
export const Question = {
  lowerBandwidth: 0, upperBandwidth: 1, nonzeros: 2, zeroDiagonal: 3, unitDiagonal: 4, symmetric: 5,
  skewSymmetric: 6, hermitian: 7, positive: 8, nonNegative: 9, dominantByRow: 10,
  dominantByColumn: 11,
} as const;
export type Question = keyof typeof Question;
export const Status = {
  ok: 0, tooLarge: 1, notFinite: 2, singular: 3, notHermitian: 4, notPositiveDefinite: 5,
  rankDeficient: 6, noConvergence: 7, overflow: 8, underflow: 9, solutionOverflow: 10, overlap: 11,
} as const;
export type Status = keyof typeof Status;
export const MAX_THREADS = 256;
export const OrderStatistic = {
  quantiles: 0, trimmedMean: 1, winsorizedMean: 2, rankInterpolated: 3, quantileInverse: 4,
} as const;
export type OrderStatistic = keyof typeof OrderStatistic;
export const KrylovFigures = { iterations: 0, residual: 1, length: 2 } as const;
export const KrylovMethod = { bicgstab: 0, cg: 1, gmres: 2 } as const;
export type KrylovMethod = keyof typeof KrylovMethod;
export const KrylovOutcome = {
  converged: 0, notFinite: 1, breakdown: 2, overflow: 3, stalled: 4, outOfIterations: 5,
} as const;
export type KrylovOutcome = keyof typeof KrylovOutcome;
export const MAX_INDEX = 2147483647;
