// The linear-algebra routines: what each takes and gives, for TypeScript and C++ alike.
//
// An operand has a letter for each of its last axes, up to two; any before them are batch axes.
// Equal letters stand for equal lengths, and `p` for the lesser of `m` and `n`. An input of rank 1
// is a vector: it lacks its axis with a capital letter, and so do the later operands.
import * as kinds from '../scripts/contract/kinds.mjs';

const { dtype, enumeration, flag, integer, number, rest, task } = kinds;

export const namespace = 'linalg';

/** Read only. It may have any dtype and strides, and its batch axes broadcast. */
const input = (axes) => ({ role: 'input', axes });
/** Read and then overwritten. It has the routine's dtype and any strides. */
const target = (axes) => ({ role: 'target', axes });
/** Written only, and row-major. Its dtype is the routine's, or `real`, `complex` or `index`. */
const output = (axes, dtype = 'same') => ({ role: 'output', axes, dtype });
/** An output with any strides. If it may overlap an input or itself, the status is `overlap`. */
const stridedOutput = (axes) => ({ role: 'stridedOutput', axes, dtype: 'same' });

const ALL = ['bool', 'signed', 'unsigned', 'float', 'complex'];

export const Status = enumeration(
  'ok',
  'tooLarge',
  'notFinite',
  'singular',
  'notHermitian',
  'notPositiveDefinite',
  'rankDeficient',
  'noConvergence',
  'overflow',
  'underflow',
  'solutionOverflow',
  'overlap',
);

/** The limits of `determinantModulo`. Beyond them a sum of products might not be exact. */
export const MAX_MODULAR_ORDER = 2000;
export const MODULAR_PRIME_BITS = 22;

export const Norm = enumeration('one', 'infinity', 'frobenius');

export const Question = enumeration(
  'lowerBandwidth',
  'upperBandwidth',
  'nonzeros',
  'zeroDiagonal',
  'unitDiagonal',
  'symmetric',
  'skewSymmetric',
  'hermitian',
  'positive',
  'nonNegative',
  'dominantByRow',
  'dominantByColumn',
);

const complex = { ts: 'Parts', cpp: 'std::complex<double>', read: '{in.number(), in.number()}' };

/** The kind of each option, whichever routine takes it. */
const options = {
  alpha: complex,
  beta: complex,
  cosine: number,
  sine: complex,
  diagonal: number,
  prime: number,
  tolerance: number,
  norm: Norm,
  question: Question,
  conjugateFirst: flag,
  conjugateSecond: flag,
  lower: flag,
  reverse: flag,
  rightSide: flag,
  transposed: flag,
  unitDiagonal: flag,
  upper: flag,
};

const system = (axes, rightSide) => ({ a: input(axes), b: input(rightSide), x: output('nK') });
const verdicts = { rank: output('', 'index'), condition: output('', 'real') };

/**
 * The routines that make new arrays. `kinds` are the dtypes to compute in, by default floats and
 * complex numbers. `function` is the one in native/linalg/, by default the routine's namesake.
 */
const routines = {
  multiply: {
    doc: 'C = A·B. Integers wrap, and booleans give the "or" of "and"s.',
    kinds: ALL,
    operands: { a: input('Mk'), b: input('kN'), c: stridedOutput('MN') },
  },

  solve: { doc: 'X with A·X = B.', operands: system('nn', 'nK') },
  solveTriangular: {
    doc: 'X with A·X = B. Reads one triangle of A.',
    options: ['upper'],
    operands: system('nn', 'nK'),
  },
  solvePositiveDefinite: { doc: 'X with A·X = B.', operands: system('nn', 'nK') },
  solveTall: {
    doc: 'The X that minimises A·X − B. The columns of A must be independent.',
    operands: system('mn', 'mK'),
  },
  leastSquares: {
    doc: 'The shortest X that minimises the squared norms of the columns of A·X − B, and those.',
    operands: { ...system('mn', 'mK'), rank: output('', 'index'), residuals: output('K', 'real') },
  },
  invert: { doc: 'A⁻¹.', operands: { a: input('nn'), inverse: output('nn') } },
  pseudoInvert: {
    doc: 'The Moore-Penrose inverse.',
    operands: { a: input('mn'), inverse: output('nm') },
  },

  svd: {
    doc: 'A = U·diag(s)·Vᴴ, with s descending.',
    operands: {
      a: input('mn'),
      u: output('mp'),
      s: output('p', 'real'),
      vh: output('pn'),
      ...verdicts,
    },
  },
  fullSvd: {
    doc: 'As `svd`, with square U and Vᴴ.',
    function: 'svd',
    operands: {
      a: input('mn'),
      u: output('mm'),
      s: output('p', 'real'),
      vh: output('nn'),
      ...verdicts,
    },
  },
  singularValues: {
    doc: 'The singular values, descending.',
    operands: { a: input('mn'), s: output('p', 'real') },
  },
  measureSpectrum: {
    doc: 'The rank counts singular values above `tolerance`. A negative one asks for the default.',
    options: ['tolerance'],
    operands: { a: input('mN'), ...verdicts, norm2: output('', 'real') },
  },
  pseudoInvertBySvd: {
    doc: 'The Moore-Penrose inverse of A, cut down to the rank that `measureSpectrum` finds.',
    options: ['tolerance'],
    operands: { a: input('mn'), inverse: output('nm') },
  },

  eig: {
    doc: 'The eigenvalues of a complex matrix, and its vectors as columns of unit length.',
    kinds: ['complex'],
    operands: { a: input('nn'), values: output('n'), vectors: output('nn') },
  },
  eigOfReal: {
    doc: 'As `eig` for a real matrix, and also A·V = V·D in real numbers.',
    kinds: ['float'],
    operands: {
      a: input('nn'),
      values: output('n', 'complex'),
      vectors: output('nn', 'complex'),
      d: output('nn'),
      v: output('nn'),
    },
  },
  eigh: {
    doc: 'The eigenvalues of a Hermitian matrix, ascending, and its orthonormal vectors.',
    operands: { a: input('nn'), values: output('n', 'real'), vectors: output('nn') },
  },
  hessenberg: {
    doc: 'A = Q·H·Qᴴ, where Q is unitary and H is zero below its first subdiagonal.',
    operands: { a: input('nn'), h: output('nn'), q: output('nn') },
  },

  determinant: {
    doc: 'det A, which is 1 for an empty matrix.',
    operands: { a: input('nn'), det: output('') },
  },
  logDeterminant: {
    doc: 'det A / |det A| and ln |det A|, or 0 and −∞ if the determinant is 0.',
    operands: { a: input('nn'), sign: output(''), log: output('', 'real') },
  },
  determinantModulo: {
    doc: 'A residue of the determinant of a matrix of integers, modulo a prime below 2^22.',
    kinds: ['float'],
    options: ['prime'],
    operands: { a: input('nn'), residue: output('') },
  },

  factorLu: {
    doc: 'Row i of L·U is row order[i] of A. Singular means that `solve` would refuse A.',
    operands: {
      a: input('mn'),
      l: output('mp'),
      u: output('pn'),
      order: output('m', 'index'),
      det: output(''),
      isSingular: output('', 'index'),
    },
  },
  solveFromLu: {
    doc: 'X with A·X = B, from what `factorLu` gave.',
    operands: {
      l: input('nn'),
      u: input('nn'),
      order: input('n'),
      b: input('nK'),
      x: output('nK'),
    },
  },
  factorQr: {
    doc: "A = Q·R, with LAPACK's signs.",
    operands: { a: input('mn'), q: output('mp'), r: output('pn'), isFullRank: output('', 'index') },
  },
  factorQrFull: {
    doc: 'As `factorQr`, with a square Q.',
    function: 'factorQr',
    operands: { a: input('mn'), q: output('mm'), r: output('mn'), isFullRank: output('', 'index') },
  },
  solveFromQr: {
    doc: 'X = R⁻¹·Qᴴ·B, from what `factorQr` gave.',
    operands: { q: input('mn'), r: input('nn'), b: input('mK'), x: output('nK') },
  },
  cholesky: {
    doc: 'L with A = L·Lᴴ, or Lᴴ if `upper`.',
    options: ['upper'],
    operands: { a: input('nn'), factor: output('nn') },
  },

  structure: {
    doc: 'The answer to a question about A: a count, or 0 or 1.',
    options: ['question', 'tolerance'],
    operands: { a: input('mn'), answer: output('', 'index') },
  },
  triangle: {
    doc: 'One triangle of A. `diagonal` is the last to keep, counted upwards from the main one.',
    kinds: ALL,
    options: ['upper', 'diagonal'],
    operands: { a: input('mn'), part: output('mn') },
  },
  elementNorm: {
    doc: 'A norm that needs no factorization.',
    options: ['norm'],
    operands: { a: input('mn'), value: output('', 'real') },
  },
};

const row = (options, operands) => ({ options, operands });
const triangular = row(['alpha', 'rightSide', 'lower', 'conjugateFirst', 'unitDiagonal'], {
  a: input('kk'),
  b: target('mN'),
});
const singular = row([], {
  a: input('mn'),
  s: output('p', 'real'),
  u: output('mu'),
  vh: output('vn'),
});

/**
 * The routines of mdarray/blas, with their functions in native/linalg/inplace/. They do what their
 * namesakes in BLAS and LAPACK do. A caller transposes an operand by passing its transposed view,
 * and chooses the length of an axis that no input has: 0 for vectors that it does not want.
 */
const blasRoutines = {
  asum: row([], { x: input('n'), sum: output('', 'real') }),
  nrm2: row([], { x: input('n'), norm2: output('', 'real') }),
  iamax: row([], { x: input('n'), index: output('', 'index') }),
  dot: row(['conjugateFirst'], { x: input('n'), y: input('n'), sum: output('') }),
  axpy: row(['alpha'], { x: input('n'), y: target('n') }),
  scal: row(['alpha'], { x: target('n') }),
  rot: row(['cosine', 'sine'], { x: target('n'), y: target('n') }),

  gemv: row(['alpha', 'beta', 'conjugateFirst'], { a: input('mn'), x: input('n'), y: target('m') }),
  ger: row(['alpha', 'conjugateSecond'], { x: input('m'), y: input('n'), a: target('mn') }),
  gemm: row(['alpha', 'beta', 'conjugateFirst', 'conjugateSecond'], {
    a: input('mk'),
    b: input('kn'),
    c: target('mn'),
  }),
  syrk: row(['alpha', 'beta', 'lower'], { a: input('nk'), c: target('nn') }),
  herk: row(['alpha', 'beta', 'lower', 'conjugateFirst'], { a: input('nk'), c: target('nn') }),
  trmm: triangular,
  trsm: triangular,

  getrf: row([], { a: target('mn'), pivots: output('p', 'index') }),
  getrs: row(['transposed', 'conjugateFirst'], {
    lu: input('nn'),
    pivots: input('n'),
    b: target('nK'),
  }),
  getri: row([], { lu: target('nn'), pivots: input('n') }),
  laswp: row(['reverse'], { a: target('mN'), pivots: input('k') }),
  potrf: row(['lower'], { a: target('nn') }),
  potrs: row(['lower'], { factor: input('nn'), b: target('nK') }),
  potri: row(['lower'], { factor: target('nn') }),
  geqrf: row([], { a: target('mn'), tau: output('p') }),
  ormqr: row(['rightSide', 'transposed', 'conjugateFirst'], {
    qr: input('mn'),
    tau: input('p'),
    c: target('rK'),
  }),

  gesvd: singular,
  gesdd: singular,
  geev: row([], {
    a: input('nn'),
    values: output('n', 'complex'),
    left: output('nl', 'complex'),
    right: output('nr', 'complex'),
  }),
};

/** For scripts/contract/routines.mjs. */
export const table = { form: 'routines', options, routines, blasRoutines };

export const runRoutine = task(
  {
    routine: integer(0, Object.keys({ ...routines, ...blasRoutines }).length - 1),
    dtype,
    options: rest('number'),
    inputs: rest('Strided'),
    outputs: kinds.output(rest('Strided')),
  },
  Status,
);
