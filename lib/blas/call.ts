// The one call of the addon that serves every routine.
import { addon, type Kernel } from '../core/addon.js';
import { Complex } from '../core/complex.js';
import { describe } from '../core/describe.js';
import type { ElementType } from '../core/dtype.js';
import { DTypeError } from '../core/errors.js';
import { callNative, type Strided } from '../core/native.js';
import { checkStatus } from '../matrix/status.js';

declare module '../core/addon.js' {
  interface Addon {
    describeBlas(): Readonly<Record<string, number>>;
    /** Returns a status. */
    runBlas: Kernel<number>;
  }
}

const ROUTINES = addon.describeBlas();

/** As `Flag` in native/blas/routine.h. */
export const Flag = {
  conjugateFirst: 1,
  conjugateSecond: 2,
  lower: 4,
  unitDiagonal: 8,
  rightSide: 16,
  reverse: 32,
} as const;

export const ZERO = new Complex(0);
export const ONE = new Complex(1);

/** Returns alpha or beta. Only complex operands take a complex one. */
export function checkFactor(
  routine: string,
  name: string,
  value: unknown,
  type: ElementType,
  fallback?: Complex,
): Complex {
  if (value === undefined && fallback) return fallback;
  if (typeof value === 'number') return new Complex(value);
  const isComplex = type.kind === 'complex';
  if (isComplex && value instanceof Complex) return value;
  const expected = `${name} to be a number${isComplex ? ' or a Complex' : ''}`;
  throw DTypeError.of(routine, expected, describe(value));
}

/** Runs a row of the table in native/blas/routine.cpp, which gives its operands. */
export function call(
  routine: string,
  operands: readonly Strided[],
  flags = 0,
  alpha = ONE,
  beta = ZERO,
): void {
  const status = callNative(
    routine,
    addon.runBlas,
    ROUTINES[routine],
    flags,
    alpha.re,
    alpha.im,
    beta.re,
    beta.im,
    ...operands,
  );
  checkStatus(routine, status);
}
