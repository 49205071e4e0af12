// Plane (Givens) rotations.
import { checkOptions } from '../core/arguments.js';
import { Complex } from '../core/complex.js';
import { ROUTINES } from '../core/contract/routines.js';
import { type ElementOf, TYPES } from '../core/dtype.js';
import { strict } from '../core/surplus.js';
import type { MDMatrix } from '../matrix/mdmatrix.js';
import { call, checkFactor } from './call.js';
import { type BlasDType, checkShaped, checkTarget, checkVector } from './operands.js';

/** The rotation [[c, s], [−conj(s), c]], and the r that it makes of the pair that it was made for. */
interface Rotation<Element> {
  c: number;
  s: Element;
  r: Element;
}

const scaled = (z: Complex, factor: number): Complex => new Complex(z.re * factor, z.im * factor);

/** z / |z|, or 1 for 0. */
function direction(z: Complex): Complex {
  // With its larger part brought to 1, the modulus neither overflows nor loses digits.
  const larger = Math.max(Math.abs(z.re), Math.abs(z.im));
  if (larger === 0) return new Complex(1);
  const [re, im] = [z.re / larger, z.im / larger];
  const modulus = Math.hypot(re, im);
  return new Complex(re / modulus, im / modulus);
}

/** The rotation whose r points the way of `a`. */
function rotation(a: Complex, b: Complex): Rotation<Complex> {
  if (b.re === 0 && b.im === 0) return { c: 1, s: new Complex(0), r: a };
  const parts = [a.re, a.im, b.re, b.im];
  const largest = Math.max(...parts.map(Math.abs));
  const [aRe, aIm, bRe, bIm] = parts.map((part) => part / largest);
  const length = Math.hypot(aRe, aIm, bRe, bIm);
  const [way, re, im] = [direction(a), bRe / length, bIm / length];
  return {
    c: Math.hypot(aRe, aIm) / length,
    s: new Complex(way.re * re + way.im * im, way.im * re - way.re * im),
    r: scaled(scaled(way, length), largest),
  };
}

function rotationOf(a: number, b: number): Rotation<number>;
function rotationOf(a: number | Complex, b: Complex): Rotation<Complex>;
function rotationOf(a: Complex, b: number | Complex): Rotation<Complex>;
function rotationOf(a: number | Complex, b: number | Complex): Rotation<number | Complex>;
function rotationOf(a: unknown, b: unknown): Rotation<number | Complex> {
  const { c, s, r } = rotation(
    checkFactor('rotg', 'a', a, TYPES.complex128),
    checkFactor('rotg', 'b', b, TYPES.complex128),
  );
  if (typeof a !== 'number' || typeof b !== 'number') return { c, s, r };
  const sign = Math.abs(a) <= Math.abs(b) && b < 0 !== a < 0 ? -1 : 1;
  // Adding 0 turns −0 into 0.
  return { c: sign * c + 0, s: sign * s.re + 0, r: sign * r.re };
}

/**
 * The rotation that turns the pair (a, b) into (r, 0), for {@link rot}. As in BLAS, a real `r` has
 * the sign of the larger of the two, or of `b` if they are as large, and a complex `r` points the
 * way of `a`. It is computed in double precision.
 * @throws DTypeError unless each is a number or a Complex.
 * @example
 * rotg(3, 4); // => { c: 0.6, s: 0.8, r: 5 }
 */
export const rotg = strict(rotationOf, 'rotg');

/**
 * x ← c·x + s·y and y ← c·y − conj(s)·x, at once and in place. The rotation may be what
 * {@link rotg} returned, whose `r` plays no part. Returns `x` and `y`.
 * @throws ShapeError; DTypeError; ArgumentError if either is read-only, or if they share an element.
 * @example
 * const a = MDMatrix.from([[3, 1], [4, 2]]);
 * rot(a.row(0), a.row(1), rotg(3, 4));
 * a; // => [[5.000…, 2.200…], [0.000…, 0.400…]]
 */
export const rot = strict(
  <D extends BlasDType, N extends number, M extends number>(
    x: MDMatrix<D, N>,
    y: MDMatrix<NoInfer<D>, M>,
    rotation: { c: number; s: number | ElementOf<NoInfer<D>>; r?: number | Complex },
  ): [x: MDMatrix<D, N>, y: MDMatrix<D, M>] => {
    const routine = 'rot';
    const { c, s } = checkOptions(routine, rotation, ['c', 's', 'r']);
    const first = checkVector(routine, 'x', x);
    const second = checkShaped(routine, 'y', y, first.type, first.layout.shape);
    checkTarget(routine, first);
    checkTarget(routine, second);
    const cosine = checkFactor(routine, 'c', c, TYPES.float64).re;
    const sine = checkFactor(routine, 's', s, first.type);
    call(ROUTINES.rot, first.type, { cosine, sine }, { x: first, y: second });
    return [x, y];
  },
  'rot',
);
