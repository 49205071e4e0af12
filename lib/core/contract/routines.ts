// Generated from contract/routines.mjs by scripts/contract.mjs. Do not edit.
import { input, output, type Parts, routine, stridedOutput, target } from '../routine.js';
import * as c from './constants.js';

export const ROUTINES = {
  /** C = A·B. Integers wrap, and booleans give the "or" of "and"s. */
  multiply: routine<undefined, 'a' | 'b', 'c'>({
    name: 'multiply', number: 0, kinds: ['bool', 'signed', 'unsigned', 'float', 'complex'],
    inputs: [input('a', 'Mk'), input('b', 'kN')], outputs: [stridedOutput('c', 'MN')],
    encodeOptions: () => [], listInputs: (o) => [o.a, o.b], listWritten: (o) => [o.c], nameOutputs: (list) => ({ c: list[0] }),
  }),
  /** X with A·X = B. */
  solve: routine<undefined, 'a' | 'b', 'x'>({
    name: 'solve', number: 1, kinds: ['float', 'complex'],
    inputs: [input('a', 'nn'), input('b', 'nK')], outputs: [output('x', 'nK')],
    encodeOptions: () => [], listInputs: (o) => [o.a, o.b], listWritten: (o) => [o.x], nameOutputs: (list) => ({ x: list[0] }),
  }),
  /** X with A·X = B. Reads one triangle of A. */
  solveTriangular: routine<{ upper: boolean }, 'a' | 'b', 'x'>({
    name: 'solveTriangular', number: 2, kinds: ['float', 'complex'],
    inputs: [input('a', 'nn'), input('b', 'nK')], outputs: [output('x', 'nK')],
    encodeOptions: (o) => [Number(o.upper)], listInputs: (o) => [o.a, o.b], listWritten: (o) => [o.x], nameOutputs: (list) => ({ x: list[0] }),
  }),
  /** X with A·X = B. */
  solvePositiveDefinite: routine<undefined, 'a' | 'b', 'x'>({
    name: 'solvePositiveDefinite', number: 3, kinds: ['float', 'complex'],
    inputs: [input('a', 'nn'), input('b', 'nK')], outputs: [output('x', 'nK')],
    encodeOptions: () => [], listInputs: (o) => [o.a, o.b], listWritten: (o) => [o.x], nameOutputs: (list) => ({ x: list[0] }),
  }),
  /** The X that minimises A·X − B. The columns of A must be independent. */
  solveTall: routine<undefined, 'a' | 'b', 'x'>({
    name: 'solveTall', number: 4, kinds: ['float', 'complex'],
    inputs: [input('a', 'mn'), input('b', 'mK')], outputs: [output('x', 'nK')],
    encodeOptions: () => [], listInputs: (o) => [o.a, o.b], listWritten: (o) => [o.x], nameOutputs: (list) => ({ x: list[0] }),
  }),
  /** The shortest X that minimises the squared norms of the columns of A·X − B, and those. */
  leastSquares: routine<undefined, 'a' | 'b', 'x' | 'rank' | 'residuals'>({
    name: 'leastSquares', number: 5, kinds: ['float', 'complex'],
    inputs: [input('a', 'mn'), input('b', 'mK')], outputs: [output('x', 'nK'), output('rank', '', 'index'), output('residuals', 'K', 'real')],
    encodeOptions: () => [], listInputs: (o) => [o.a, o.b], listWritten: (o) => [o.x, o.rank, o.residuals], nameOutputs: (list) => ({ x: list[0], rank: list[1], residuals: list[2] }),
  }),
  /** A⁻¹. */
  invert: routine<undefined, 'a', 'inverse'>({
    name: 'invert', number: 6, kinds: ['float', 'complex'],
    inputs: [input('a', 'nn')], outputs: [output('inverse', 'nn')],
    encodeOptions: () => [], listInputs: (o) => [o.a], listWritten: (o) => [o.inverse], nameOutputs: (list) => ({ inverse: list[0] }),
  }),
  /** The Moore-Penrose inverse. */
  pseudoInvert: routine<undefined, 'a', 'inverse'>({
    name: 'pseudoInvert', number: 7, kinds: ['float', 'complex'],
    inputs: [input('a', 'mn')], outputs: [output('inverse', 'nm')],
    encodeOptions: () => [], listInputs: (o) => [o.a], listWritten: (o) => [o.inverse], nameOutputs: (list) => ({ inverse: list[0] }),
  }),
  /** A = U·diag(s)·Vᴴ, with s descending. */
  svd: routine<undefined, 'a', 'u' | 's' | 'vh' | 'rank' | 'condition'>({
    name: 'svd', number: 8, kinds: ['float', 'complex'],
    inputs: [input('a', 'mn')], outputs: [output('u', 'mp'), output('s', 'p', 'real'), output('vh', 'pn'), output('rank', '', 'index'), output('condition', '', 'real')],
    encodeOptions: () => [], listInputs: (o) => [o.a], listWritten: (o) => [o.u, o.s, o.vh, o.rank, o.condition], nameOutputs: (list) => ({ u: list[0], s: list[1], vh: list[2], rank: list[3], condition: list[4] }),
  }),
  /** As `svd`, with square U and Vᴴ. */
  fullSvd: routine<undefined, 'a', 'u' | 's' | 'vh' | 'rank' | 'condition'>({
    name: 'fullSvd', number: 9, kinds: ['float', 'complex'],
    inputs: [input('a', 'mn')], outputs: [output('u', 'mm'), output('s', 'p', 'real'), output('vh', 'nn'), output('rank', '', 'index'), output('condition', '', 'real')],
    encodeOptions: () => [], listInputs: (o) => [o.a], listWritten: (o) => [o.u, o.s, o.vh, o.rank, o.condition], nameOutputs: (list) => ({ u: list[0], s: list[1], vh: list[2], rank: list[3], condition: list[4] }),
  }),
  /** The singular values, descending. */
  singularValues: routine<undefined, 'a', 's'>({
    name: 'singularValues', number: 10, kinds: ['float', 'complex'],
    inputs: [input('a', 'mn')], outputs: [output('s', 'p', 'real')],
    encodeOptions: () => [], listInputs: (o) => [o.a], listWritten: (o) => [o.s], nameOutputs: (list) => ({ s: list[0] }),
  }),
  /** The rank counts singular values above `tolerance`. A negative one asks for the default. */
  measureSpectrum: routine<{ tolerance: number }, 'a', 'rank' | 'condition' | 'norm2'>({
    name: 'measureSpectrum', number: 11, kinds: ['float', 'complex'],
    inputs: [input('a', 'mN')], outputs: [output('rank', '', 'index'), output('condition', '', 'real'), output('norm2', '', 'real')],
    encodeOptions: (o) => [o.tolerance], listInputs: (o) => [o.a], listWritten: (o) => [o.rank, o.condition, o.norm2], nameOutputs: (list) => ({ rank: list[0], condition: list[1], norm2: list[2] }),
  }),
  /** The Moore-Penrose inverse of A, cut down to the rank that `measureSpectrum` finds. */
  pseudoInvertBySvd: routine<{ tolerance: number }, 'a', 'inverse'>({
    name: 'pseudoInvertBySvd', number: 12, kinds: ['float', 'complex'],
    inputs: [input('a', 'mn')], outputs: [output('inverse', 'nm')],
    encodeOptions: (o) => [o.tolerance], listInputs: (o) => [o.a], listWritten: (o) => [o.inverse], nameOutputs: (list) => ({ inverse: list[0] }),
  }),
  /** The eigenvalues of a complex matrix, and its vectors as columns of unit length. */
  eig: routine<undefined, 'a', 'values' | 'vectors'>({
    name: 'eig', number: 13, kinds: ['complex'],
    inputs: [input('a', 'nn')], outputs: [output('values', 'n'), output('vectors', 'nn')],
    encodeOptions: () => [], listInputs: (o) => [o.a], listWritten: (o) => [o.values, o.vectors], nameOutputs: (list) => ({ values: list[0], vectors: list[1] }),
  }),
  /** As `eig` for a real matrix, and also A·V = V·D in real numbers. */
  eigOfReal: routine<undefined, 'a', 'values' | 'vectors' | 'd' | 'v'>({
    name: 'eigOfReal', number: 14, kinds: ['float'],
    inputs: [input('a', 'nn')], outputs: [output('values', 'n', 'complex'), output('vectors', 'nn', 'complex'), output('d', 'nn'), output('v', 'nn')],
    encodeOptions: () => [], listInputs: (o) => [o.a], listWritten: (o) => [o.values, o.vectors, o.d, o.v], nameOutputs: (list) => ({ values: list[0], vectors: list[1], d: list[2], v: list[3] }),
  }),
  /** The eigenvalues of a Hermitian matrix, ascending, and its orthonormal vectors. */
  eigh: routine<undefined, 'a', 'values' | 'vectors'>({
    name: 'eigh', number: 15, kinds: ['float', 'complex'],
    inputs: [input('a', 'nn')], outputs: [output('values', 'n', 'real'), output('vectors', 'nn')],
    encodeOptions: () => [], listInputs: (o) => [o.a], listWritten: (o) => [o.values, o.vectors], nameOutputs: (list) => ({ values: list[0], vectors: list[1] }),
  }),
  /** A = Q·H·Qᴴ, where Q is unitary and H is zero below its first subdiagonal. */
  hessenberg: routine<undefined, 'a', 'h' | 'q'>({
    name: 'hessenberg', number: 16, kinds: ['float', 'complex'],
    inputs: [input('a', 'nn')], outputs: [output('h', 'nn'), output('q', 'nn')],
    encodeOptions: () => [], listInputs: (o) => [o.a], listWritten: (o) => [o.h, o.q], nameOutputs: (list) => ({ h: list[0], q: list[1] }),
  }),
  /** det A, which is 1 for an empty matrix. */
  determinant: routine<undefined, 'a', 'det'>({
    name: 'determinant', number: 17, kinds: ['float', 'complex'],
    inputs: [input('a', 'nn')], outputs: [output('det', '')],
    encodeOptions: () => [], listInputs: (o) => [o.a], listWritten: (o) => [o.det], nameOutputs: (list) => ({ det: list[0] }),
  }),
  /** det A / |det A| and ln |det A|, or 0 and −∞ if the determinant is 0. */
  logDeterminant: routine<undefined, 'a', 'sign' | 'log'>({
    name: 'logDeterminant', number: 18, kinds: ['float', 'complex'],
    inputs: [input('a', 'nn')], outputs: [output('sign', ''), output('log', '', 'real')],
    encodeOptions: () => [], listInputs: (o) => [o.a], listWritten: (o) => [o.sign, o.log], nameOutputs: (list) => ({ sign: list[0], log: list[1] }),
  }),
  /** A residue of the determinant of a matrix of integers, modulo a prime below 2^22. */
  determinantModulo: routine<{ prime: number }, 'a', 'residue'>({
    name: 'determinantModulo', number: 19, kinds: ['float'],
    inputs: [input('a', 'nn')], outputs: [output('residue', '')],
    encodeOptions: (o) => [o.prime], listInputs: (o) => [o.a], listWritten: (o) => [o.residue], nameOutputs: (list) => ({ residue: list[0] }),
  }),
  /** Row i of L·U is row order[i] of A. Singular means that `solve` would refuse A. */
  factorLu: routine<undefined, 'a', 'l' | 'u' | 'order' | 'det' | 'isSingular'>({
    name: 'factorLu', number: 20, kinds: ['float', 'complex'],
    inputs: [input('a', 'mn')], outputs: [output('l', 'mp'), output('u', 'pn'), output('order', 'm', 'index'), output('det', ''), output('isSingular', '', 'index')],
    encodeOptions: () => [], listInputs: (o) => [o.a], listWritten: (o) => [o.l, o.u, o.order, o.det, o.isSingular], nameOutputs: (list) => ({ l: list[0], u: list[1], order: list[2], det: list[3], isSingular: list[4] }),
  }),
  /** X with A·X = B, from what `factorLu` gave. */
  solveFromLu: routine<undefined, 'l' | 'u' | 'order' | 'b', 'x'>({
    name: 'solveFromLu', number: 21, kinds: ['float', 'complex'],
    inputs: [input('l', 'nn'), input('u', 'nn'), input('order', 'n'), input('b', 'nK')], outputs: [output('x', 'nK')],
    encodeOptions: () => [], listInputs: (o) => [o.l, o.u, o.order, o.b], listWritten: (o) => [o.x], nameOutputs: (list) => ({ x: list[0] }),
  }),
  /** A = Q·R, with LAPACK's signs. */
  factorQr: routine<undefined, 'a', 'q' | 'r' | 'isFullRank'>({
    name: 'factorQr', number: 22, kinds: ['float', 'complex'],
    inputs: [input('a', 'mn')], outputs: [output('q', 'mp'), output('r', 'pn'), output('isFullRank', '', 'index')],
    encodeOptions: () => [], listInputs: (o) => [o.a], listWritten: (o) => [o.q, o.r, o.isFullRank], nameOutputs: (list) => ({ q: list[0], r: list[1], isFullRank: list[2] }),
  }),
  /** As `factorQr`, with a square Q. */
  factorQrFull: routine<undefined, 'a', 'q' | 'r' | 'isFullRank'>({
    name: 'factorQrFull', number: 23, kinds: ['float', 'complex'],
    inputs: [input('a', 'mn')], outputs: [output('q', 'mm'), output('r', 'mn'), output('isFullRank', '', 'index')],
    encodeOptions: () => [], listInputs: (o) => [o.a], listWritten: (o) => [o.q, o.r, o.isFullRank], nameOutputs: (list) => ({ q: list[0], r: list[1], isFullRank: list[2] }),
  }),
  /** X = R⁻¹·Qᴴ·B, from what `factorQr` gave. */
  solveFromQr: routine<undefined, 'q' | 'r' | 'b', 'x'>({
    name: 'solveFromQr', number: 24, kinds: ['float', 'complex'],
    inputs: [input('q', 'mn'), input('r', 'nn'), input('b', 'mK')], outputs: [output('x', 'nK')],
    encodeOptions: () => [], listInputs: (o) => [o.q, o.r, o.b], listWritten: (o) => [o.x], nameOutputs: (list) => ({ x: list[0] }),
  }),
  /** L with A = L·Lᴴ, or Lᴴ if `upper`. */
  cholesky: routine<{ upper: boolean }, 'a', 'factor'>({
    name: 'cholesky', number: 25, kinds: ['float', 'complex'],
    inputs: [input('a', 'nn')], outputs: [output('factor', 'nn')],
    encodeOptions: (o) => [Number(o.upper)], listInputs: (o) => [o.a], listWritten: (o) => [o.factor], nameOutputs: (list) => ({ factor: list[0] }),
  }),
  /** The answer to a question about A: a count, or 0 or 1. */
  structure: routine<{ question: c.Question; tolerance: number }, 'a', 'answer'>({
    name: 'structure', number: 26, kinds: ['float', 'complex'],
    inputs: [input('a', 'mn')], outputs: [output('answer', '', 'index')],
    encodeOptions: (o) => [c.Question[o.question], o.tolerance], listInputs: (o) => [o.a], listWritten: (o) => [o.answer], nameOutputs: (list) => ({ answer: list[0] }),
  }),
  /** One triangle of A. `diagonal` is the last to keep, counted upwards from the main one. */
  triangle: routine<{ upper: boolean; diagonal: number }, 'a', 'part'>({
    name: 'triangle', number: 27, kinds: ['bool', 'signed', 'unsigned', 'float', 'complex'],
    inputs: [input('a', 'mn')], outputs: [output('part', 'mn')],
    encodeOptions: (o) => [Number(o.upper), o.diagonal], listInputs: (o) => [o.a], listWritten: (o) => [o.part], nameOutputs: (list) => ({ part: list[0] }),
  }),
  /** A norm that needs no factorization. */
  elementNorm: routine<{ norm: c.Norm }, 'a', 'value'>({
    name: 'elementNorm', number: 28, kinds: ['float', 'complex'],
    inputs: [input('a', 'mn')], outputs: [output('value', '', 'real')],
    encodeOptions: (o) => [c.Norm[o.norm]], listInputs: (o) => [o.a], listWritten: (o) => [o.value], nameOutputs: (list) => ({ value: list[0] }),
  }),
  asum: routine<undefined, 'x', 'sum'>({
    name: 'asum', number: 29, kinds: ['float', 'complex'],
    inputs: [input('x', 'n')], outputs: [output('sum', '', 'real')],
    encodeOptions: () => [], listInputs: (o) => [o.x], listWritten: (o) => [o.sum], nameOutputs: (list) => ({ sum: list[0] }),
  }),
  nrm2: routine<undefined, 'x', 'norm2'>({
    name: 'nrm2', number: 30, kinds: ['float', 'complex'],
    inputs: [input('x', 'n')], outputs: [output('norm2', '', 'real')],
    encodeOptions: () => [], listInputs: (o) => [o.x], listWritten: (o) => [o.norm2], nameOutputs: (list) => ({ norm2: list[0] }),
  }),
  iamax: routine<undefined, 'x', 'index'>({
    name: 'iamax', number: 31, kinds: ['float', 'complex'],
    inputs: [input('x', 'n')], outputs: [output('index', '', 'index')],
    encodeOptions: () => [], listInputs: (o) => [o.x], listWritten: (o) => [o.index], nameOutputs: (list) => ({ index: list[0] }),
  }),
  dot: routine<{ conjugateFirst: boolean }, 'x' | 'y', 'sum'>({
    name: 'dot', number: 32, kinds: ['float', 'complex'],
    inputs: [input('x', 'n'), input('y', 'n')], outputs: [output('sum', '')],
    encodeOptions: (o) => [Number(o.conjugateFirst)], listInputs: (o) => [o.x, o.y], listWritten: (o) => [o.sum], nameOutputs: (list) => ({ sum: list[0] }),
  }),
  axpy: routine<{ alpha: Parts }, 'x' | 'y', never>({
    name: 'axpy', number: 33, kinds: ['float', 'complex'],
    inputs: [input('x', 'n'), target('y', 'n')], outputs: [],
    encodeOptions: (o) => [o.alpha.re, o.alpha.im], listInputs: (o) => [o.x, o.y], listWritten: (o) => [o.y], nameOutputs: () => ({  }),
  }),
  scal: routine<{ alpha: Parts }, 'x', never>({
    name: 'scal', number: 34, kinds: ['float', 'complex'],
    inputs: [target('x', 'n')], outputs: [],
    encodeOptions: (o) => [o.alpha.re, o.alpha.im], listInputs: (o) => [o.x], listWritten: (o) => [o.x], nameOutputs: () => ({  }),
  }),
  rot: routine<{ cosine: number; sine: Parts }, 'x' | 'y', never>({
    name: 'rot', number: 35, kinds: ['float', 'complex'],
    inputs: [target('x', 'n'), target('y', 'n')], outputs: [],
    encodeOptions: (o) => [o.cosine, o.sine.re, o.sine.im], listInputs: (o) => [o.x, o.y], listWritten: (o) => [o.x, o.y], nameOutputs: () => ({  }),
  }),
  gemv: routine<{ alpha: Parts; beta: Parts; conjugateFirst: boolean }, 'a' | 'x' | 'y', never>({
    name: 'gemv', number: 36, kinds: ['float', 'complex'],
    inputs: [input('a', 'mn'), input('x', 'n'), target('y', 'm')], outputs: [],
    encodeOptions: (o) => [o.alpha.re, o.alpha.im, o.beta.re, o.beta.im, Number(o.conjugateFirst)], listInputs: (o) => [o.a, o.x, o.y], listWritten: (o) => [o.y], nameOutputs: () => ({  }),
  }),
  ger: routine<{ alpha: Parts; conjugateSecond: boolean }, 'x' | 'y' | 'a', never>({
    name: 'ger', number: 37, kinds: ['float', 'complex'],
    inputs: [input('x', 'm'), input('y', 'n'), target('a', 'mn')], outputs: [],
    encodeOptions: (o) => [o.alpha.re, o.alpha.im, Number(o.conjugateSecond)], listInputs: (o) => [o.x, o.y, o.a], listWritten: (o) => [o.a], nameOutputs: () => ({  }),
  }),
  gemm: routine<{ alpha: Parts; beta: Parts; conjugateFirst: boolean; conjugateSecond: boolean }, 'a' | 'b' | 'c', never>({
    name: 'gemm', number: 38, kinds: ['float', 'complex'],
    inputs: [input('a', 'mk'), input('b', 'kn'), target('c', 'mn')], outputs: [],
    encodeOptions: (o) => [o.alpha.re, o.alpha.im, o.beta.re, o.beta.im, Number(o.conjugateFirst), Number(o.conjugateSecond)], listInputs: (o) => [o.a, o.b, o.c], listWritten: (o) => [o.c], nameOutputs: () => ({  }),
  }),
  syrk: routine<{ alpha: Parts; beta: Parts; lower: boolean }, 'a' | 'c', never>({
    name: 'syrk', number: 39, kinds: ['float', 'complex'],
    inputs: [input('a', 'nk'), target('c', 'nn')], outputs: [],
    encodeOptions: (o) => [o.alpha.re, o.alpha.im, o.beta.re, o.beta.im, Number(o.lower)], listInputs: (o) => [o.a, o.c], listWritten: (o) => [o.c], nameOutputs: () => ({  }),
  }),
  herk: routine<{ alpha: Parts; beta: Parts; lower: boolean; conjugateFirst: boolean }, 'a' | 'c', never>({
    name: 'herk', number: 40, kinds: ['float', 'complex'],
    inputs: [input('a', 'nk'), target('c', 'nn')], outputs: [],
    encodeOptions: (o) => [o.alpha.re, o.alpha.im, o.beta.re, o.beta.im, Number(o.lower), Number(o.conjugateFirst)], listInputs: (o) => [o.a, o.c], listWritten: (o) => [o.c], nameOutputs: () => ({  }),
  }),
  trmm: routine<{ alpha: Parts; rightSide: boolean; lower: boolean; conjugateFirst: boolean; unitDiagonal: boolean }, 'a' | 'b', never>({
    name: 'trmm', number: 41, kinds: ['float', 'complex'],
    inputs: [input('a', 'kk'), target('b', 'mN')], outputs: [],
    encodeOptions: (o) => [o.alpha.re, o.alpha.im, Number(o.rightSide), Number(o.lower), Number(o.conjugateFirst), Number(o.unitDiagonal)], listInputs: (o) => [o.a, o.b], listWritten: (o) => [o.b], nameOutputs: () => ({  }),
  }),
  trsm: routine<{ alpha: Parts; rightSide: boolean; lower: boolean; conjugateFirst: boolean; unitDiagonal: boolean }, 'a' | 'b', never>({
    name: 'trsm', number: 42, kinds: ['float', 'complex'],
    inputs: [input('a', 'kk'), target('b', 'mN')], outputs: [],
    encodeOptions: (o) => [o.alpha.re, o.alpha.im, Number(o.rightSide), Number(o.lower), Number(o.conjugateFirst), Number(o.unitDiagonal)], listInputs: (o) => [o.a, o.b], listWritten: (o) => [o.b], nameOutputs: () => ({  }),
  }),
  getrf: routine<undefined, 'a', 'pivots'>({
    name: 'getrf', number: 43, kinds: ['float', 'complex'],
    inputs: [target('a', 'mn')], outputs: [output('pivots', 'p', 'index')],
    encodeOptions: () => [], listInputs: (o) => [o.a], listWritten: (o) => [o.a, o.pivots], nameOutputs: (list) => ({ pivots: list[0] }),
  }),
  getrs: routine<{ transposed: boolean; conjugateFirst: boolean }, 'lu' | 'pivots' | 'b', never>({
    name: 'getrs', number: 44, kinds: ['float', 'complex'],
    inputs: [input('lu', 'nn'), input('pivots', 'n'), target('b', 'nK')], outputs: [],
    encodeOptions: (o) => [Number(o.transposed), Number(o.conjugateFirst)], listInputs: (o) => [o.lu, o.pivots, o.b], listWritten: (o) => [o.b], nameOutputs: () => ({  }),
  }),
  getri: routine<undefined, 'lu' | 'pivots', never>({
    name: 'getri', number: 45, kinds: ['float', 'complex'],
    inputs: [target('lu', 'nn'), input('pivots', 'n')], outputs: [],
    encodeOptions: () => [], listInputs: (o) => [o.lu, o.pivots], listWritten: (o) => [o.lu], nameOutputs: () => ({  }),
  }),
  laswp: routine<{ reverse: boolean }, 'a' | 'pivots', never>({
    name: 'laswp', number: 46, kinds: ['float', 'complex'],
    inputs: [target('a', 'mN'), input('pivots', 'k')], outputs: [],
    encodeOptions: (o) => [Number(o.reverse)], listInputs: (o) => [o.a, o.pivots], listWritten: (o) => [o.a], nameOutputs: () => ({  }),
  }),
  potrf: routine<{ lower: boolean }, 'a', never>({
    name: 'potrf', number: 47, kinds: ['float', 'complex'],
    inputs: [target('a', 'nn')], outputs: [],
    encodeOptions: (o) => [Number(o.lower)], listInputs: (o) => [o.a], listWritten: (o) => [o.a], nameOutputs: () => ({  }),
  }),
  potrs: routine<{ lower: boolean }, 'factor' | 'b', never>({
    name: 'potrs', number: 48, kinds: ['float', 'complex'],
    inputs: [input('factor', 'nn'), target('b', 'nK')], outputs: [],
    encodeOptions: (o) => [Number(o.lower)], listInputs: (o) => [o.factor, o.b], listWritten: (o) => [o.b], nameOutputs: () => ({  }),
  }),
  potri: routine<{ lower: boolean }, 'factor', never>({
    name: 'potri', number: 49, kinds: ['float', 'complex'],
    inputs: [target('factor', 'nn')], outputs: [],
    encodeOptions: (o) => [Number(o.lower)], listInputs: (o) => [o.factor], listWritten: (o) => [o.factor], nameOutputs: () => ({  }),
  }),
  geqrf: routine<undefined, 'a', 'tau'>({
    name: 'geqrf', number: 50, kinds: ['float', 'complex'],
    inputs: [target('a', 'mn')], outputs: [output('tau', 'p')],
    encodeOptions: () => [], listInputs: (o) => [o.a], listWritten: (o) => [o.a, o.tau], nameOutputs: (list) => ({ tau: list[0] }),
  }),
  ormqr: routine<{ rightSide: boolean; transposed: boolean; conjugateFirst: boolean }, 'qr' | 'tau' | 'c', never>({
    name: 'ormqr', number: 51, kinds: ['float', 'complex'],
    inputs: [input('qr', 'mn'), input('tau', 'p'), target('c', 'rK')], outputs: [],
    encodeOptions: (o) => [Number(o.rightSide), Number(o.transposed), Number(o.conjugateFirst)], listInputs: (o) => [o.qr, o.tau, o.c], listWritten: (o) => [o.c], nameOutputs: () => ({  }),
  }),
  gesvd: routine<undefined, 'a', 's' | 'u' | 'vh'>({
    name: 'gesvd', number: 52, kinds: ['float', 'complex'],
    inputs: [input('a', 'mn')], outputs: [output('s', 'p', 'real'), output('u', 'mu'), output('vh', 'vn')],
    encodeOptions: () => [], listInputs: (o) => [o.a], listWritten: (o) => [o.s, o.u, o.vh], nameOutputs: (list) => ({ s: list[0], u: list[1], vh: list[2] }),
  }),
  gesdd: routine<undefined, 'a', 's' | 'u' | 'vh'>({
    name: 'gesdd', number: 53, kinds: ['float', 'complex'],
    inputs: [input('a', 'mn')], outputs: [output('s', 'p', 'real'), output('u', 'mu'), output('vh', 'vn')],
    encodeOptions: () => [], listInputs: (o) => [o.a], listWritten: (o) => [o.s, o.u, o.vh], nameOutputs: (list) => ({ s: list[0], u: list[1], vh: list[2] }),
  }),
  geev: routine<undefined, 'a', 'values' | 'left' | 'right'>({
    name: 'geev', number: 54, kinds: ['float', 'complex'],
    inputs: [input('a', 'nn')], outputs: [output('values', 'n', 'complex'), output('left', 'nl', 'complex'), output('right', 'nr', 'complex')],
    encodeOptions: () => [], listInputs: (o) => [o.a], listWritten: (o) => [o.values, o.left, o.right], nameOutputs: (list) => ({ values: list[0], left: list[1], right: list[2] }),
  }),
};
