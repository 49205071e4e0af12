// Questions about the structure of a matrix.
import { fromValues } from '../array/intake.js';
import { reachesBeyondDoubles } from '../array/comparable.js';
import { splitWords } from '../array/wide-integers.js';
import { type ElementOf, TYPES } from '../core/dtype.js';
import { listOf } from '../core/engine-limits.js';
import { Layout } from '../core/layout.js';
import type { MDArray } from '../core/mdarray.js';
import { inspectStructure, type Question } from '../linalg/measures.js';
import { multiply } from '../linalg/products.js';
import { asColumns, checkLive, transposed } from '../linalg/views.js';
import type { MatrixDType, MDMatrix } from './mdmatrix.js';
import { asInexact, checkTolerance, matrices } from './operands.js';
import type { PerMatrix } from './signatures.js';

/** How closely a property must hold. */
export interface PropertyOptions {
  /**
   * The largest absolute difference that counts as none: 1e-9 unless given, or 1e-5 in single
   * precision. For the strict inequalities (`isPositive` and dominance) it is a margin to exceed,
   * and 0 unless given. Fractions are compared as float64, and so are integers but for symmetry.
   */
  tolerance?: number;
}

const ASYMMETRIES: Partial<Record<Question, 'add' | 'sub'>> = {
  symmetric: 'sub',
  hermitian: 'sub',
  skewSymmetric: 'add',
};

/** Answers questions about one matrix of a stack. Each scans the whole stack, when first asked. */
class Inspector {
  /** Which matrix the answers are about. */
  index = 0;
  readonly rows: number;
  readonly columns: number;
  readonly #answers: Partial<Record<Question, MDArray>> = {};
  #gram: Inspector | undefined;

  constructor(
    private readonly operation: string,
    private readonly a: MDArray,
    private readonly tolerance: number,
  ) {
    this.rows = a.layout.shape[a.ndim - 2];
    this.columns = a.layout.shape[a.ndim - 1];
  }

  count(question: Question): number {
    const answers = (this.#answers[question] ??= this.#scan(question));
    return answers.storage.read(this.operation, this.index) as number;
  }

  is(question: Question): boolean {
    return this.count(question) !== 0;
  }

  /** Whether all is zero beyond this many diagonals below and above the main one. */
  hasBand(below: number, above: number): boolean {
    return this.count('lowerBandwidth') <= below && this.count('upperBandwidth') <= above;
  }

  isLower(): boolean {
    return this.count('upperBandwidth') === 0;
  }

  isUpper(): boolean {
    return this.count('lowerBandwidth') === 0;
  }

  isTriangular(): boolean {
    return this.isLower() || this.isUpper();
  }

  isIdentity(): boolean {
    return this.rows === this.columns && this.is('unitDiagonal') && this.hasBand(0, 0);
  }

  isOrthogonal(): boolean {
    if (this.rows !== this.columns) return false;
    if (!this.#gram) {
      const { operation, a } = this;
      checkLive(operation, a);
      const q = asInexact(operation, a);
      const adjoint = transposed(q.type.kind === 'complex' ? q.conj() : q);
      this.#gram = new Inspector(operation, multiply(operation, q, adjoint), this.tolerance);
    }
    this.#gram.index = this.index;
    return this.#gram.isIdentity();
  }

  /**
   * The matrix. If its integers would be rounded, then for a question of symmetry only the part that
   * breaks it, (A ∓ Aᵀ)/2, which gives the same answer.
   */
  #subjectOf(question: Question): MDArray {
    const { operation, a } = this;
    const method = ASYMMETRIES[question];
    if (!method || !a.type.isBigInt || this.rows !== this.columns) return a;
    checkLive(operation, a);
    if (!reachesBeyondDoubles(a)) return a;
    const [high, low] = splitWords(a).map((word: MDArray) => word[method](transposed(word)));
    return high.addInPlace(low).divInPlace(2);
  }

  #scan(question: Question): MDArray {
    return inspectStructure(this.operation, this.#subjectOf(question), question, this.tolerance);
  }
}

const usualTolerance = ({ dtype }: MDArray): number =>
  dtype === 'float32' || dtype === 'complex64' ? 1e-5 : 1e-9;
const noMargin = (): number => 0;

type Answer = 'bool' | 'int32' | 'float64';

/**
 * A value for a matrix, and a new array of them for a stack. A vector counts as a column.
 * @throws ArgumentError for a negative tolerance.
 */
type Property<A extends Answer> = <N extends number>(
  this: MDMatrix<MatrixDType, N>,
  options?: PropertyOptions,
) => PerMatrix<N, ElementOf<A>, A>;

function measure<A extends Answer>(
  name: string,
  dtype: A,
  answer: (matrix: Inspector) => ElementOf<A>,
  defaultTolerance = usualTolerance,
): Property<A> {
  return function (this: MDMatrix, options?: PropertyOptions): unknown {
    const a = matrices(name, asColumns(this.mdarray));
    const inspector = new Inspector(name, a, checkTolerance(name, options) ?? defaultTolerance(a));
    if (a.ndim === 2) return answer(inspector);
    const answers = listOf(name, a.shape[0], (index) => {
      inspector.index = index;
      return answer(inspector);
    });
    return fromValues(name, answers, TYPES[dtype], new Layout([answers.length]));
  } as Property<A>;
}

function property(
  name: string,
  holds: (matrix: Inspector) => boolean,
  defaultTolerance = usualTolerance,
): Property<'bool'> {
  return measure(name, 'bool', holds, defaultTolerance);
}

export const properties = {
  /** Whether there are as many rows as columns: one boolean, even for a stack. */
  isSquare(this: MDMatrix, options?: PropertyOptions): boolean {
    checkTolerance('isSquare', options);
    return this.rows === this.columns;
  },
  /** Whether every element is zero. */
  isZero: property('isZero', (m) => m.is('zeroDiagonal') && m.hasBand(0, 0)),
  /** Whether it is square, with ones on the diagonal and zeros elsewhere. */
  isIdentity: property('isIdentity', (m) => m.isIdentity()),
  /** Whether all is zero off the diagonal. Like the other bands, it need not be square. */
  isDiagonal: property('isDiagonal', (m) => m.hasBand(0, 0)),
  /** Whether all is zero but the diagonal and its two neighbours. */
  isTridiagonal: property('isTridiagonal', (m) => m.hasBand(1, 1)),
  /** Whether all is zero but the diagonal and the one below it. */
  isLowerBidiagonal: property('isLowerBidiagonal', (m) => m.hasBand(1, 0)),
  /** Whether all is zero but the diagonal and the one above it. */
  isUpperBidiagonal: property('isUpperBidiagonal', (m) => m.hasBand(0, 1)),
  /** Whether A = Aᵀ. */
  isSymmetric: property('isSymmetric', (m) => m.is('symmetric')),
  /** Whether A = −Aᵀ. */
  isSkewSymmetric: property('isSkewSymmetric', (m) => m.is('skewSymmetric')),
  /** Whether A = Aᴴ. */
  isHermitian: property('isHermitian', (m) => m.is('hermitian')),
  /** Whether it is square and A·Aᴴ = I: for a complex matrix, whether it is unitary. */
  isOrthogonal: property('isOrthogonal', (m) => m.isOrthogonal()),
  /** Whether every element is real and above zero. */
  isPositive: property('isPositive', (m) => m.is('positive'), noMargin),
  /** Whether every element is real and not below zero. */
  isNonNegative: property('isNonNegative', (m) => m.is('nonNegative')),
  /** Whether all is zero above the diagonal, or all below it. */
  isTriangular: property('isTriangular', (m) => m.isTriangular()),
  /** Whether all is zero above the diagonal. */
  isLowerTriangular: property('isLowerTriangular', (m) => m.isLower()),
  /** Whether all is zero below the diagonal. */
  isUpperTriangular: property('isUpperTriangular', (m) => m.isUpper()),
  /** Whether it is triangular, with ones on the diagonal. */
  isUnitTriangular: property('isUnitTriangular', (m) => m.is('unitDiagonal') && m.isTriangular()),
  /** Whether it is triangular, with zeros on the diagonal. */
  isStrictlyTriangular: property(
    'isStrictlyTriangular',
    (m) => m.is('zeroDiagonal') && m.isTriangular(),
  ),
  /** Whether all is zero on and above the diagonal. */
  isStrictlyLowerTriangular: property(
    'isStrictlyLowerTriangular',
    (m) => m.is('zeroDiagonal') && m.isLower(),
  ),
  /** Whether all is zero on and below the diagonal. */
  isStrictlyUpperTriangular: property(
    'isStrictlyUpperTriangular',
    (m) => m.is('zeroDiagonal') && m.isUpper(),
  ),
  /** Whether each |A[i, i]| is greater than the sum of the other magnitudes in its row. */
  isDiagonallyDominantByRow: property(
    'isDiagonallyDominantByRow',
    (m) => m.is('dominantByRow'),
    noMargin,
  ),
  /** Whether each |A[i, i]| is greater than the sum of the other magnitudes in its column. */
  isDiagonallyDominantByColumn: property(
    'isDiagonallyDominantByColumn',
    (m) => m.is('dominantByColumn'),
    noMargin,
  ),
  /** The fraction of the elements that are not zero; NaN if there are none. */
  density: measure('density', 'float64', (m) => m.count('nonzeros') / (m.rows * m.columns)),
  /** The largest i − j for which A[i, j] is not zero, and at least 0. */
  lowerBandwidth: measure('lowerBandwidth', 'int32', (m) => m.count('lowerBandwidth')),
  /** The largest j − i for which A[i, j] is not zero, and at least 0. */
  upperBandwidth: measure('upperBandwidth', 'int32', (m) => m.count('upperBandwidth')),
  /** The larger of the two bandwidths, plus 1. */
  semiBandwidth: measure(
    'semiBandwidth',
    'int32',
    (m) => Math.max(m.count('lowerBandwidth'), m.count('upperBandwidth')) + 1,
  ),
};
