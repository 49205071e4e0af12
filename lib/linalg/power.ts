// Whole powers of square matrices.
import { checkInteger } from '../core/arguments.js';
import { atOnce } from '../core/background/steps.js';
import { allocateZeros } from '../core/create.js';
import { type ElementType, TYPES } from '../core/dtype.js';
import { toElement } from '../core/elements.js';
import type { Layout } from '../core/layout.js';
import type { MDArray } from '../core/mdarray.js';
import { copyAs, fillWith } from '../primitives/copy.js';
import { exactProduct } from './exact/arrays.js';
import { Budget } from './exact/budget.js';
import { multiply } from './products.js';
import { checkSquare } from './shapes.js';
import { invert } from './solvers.js';
import { checkLive, diagonalOf } from './views.js';

/** A new array of matrices with ones on the diagonal, and zeros elsewhere. */
export function identity(operation: string, type: ElementType, layout: Layout): MDArray {
  const array = allocateZeros(operation, type, layout);
  fillWith(operation, diagonalOf(array), toElement(operation, type, 1));
  return array;
}

/** `base` to a power from 1 up, by repeated squaring. The first power is `base` itself. */
function raise(
  base: MDArray,
  exponent: number,
  times: (a: MDArray, b: MDArray) => MDArray,
): MDArray {
  if (exponent === 1) return base;
  const root = raise(base, Math.floor(exponent / 2), times);
  const square = times(root, root);
  return exponent % 2 === 0 ? square : times(square, base);
}

/** Each matrix multiplied by itself `k` times; for a negative `k`, its inverse. */
export function matrixPower(operation: string, a: MDArray, k: number): MDArray {
  checkSquare(operation, a);
  checkInteger(operation, 'the exponent', k);
  checkLive(operation, a);
  if (k === 0) return identity(operation, a.type, a.layout);
  if (k === 1) return copyAs(operation, a, a.type);
  const budget = new Budget(operation);
  const times = (x: MDArray, y: MDArray): MDArray =>
    a.type === TYPES.rational
      ? atOnce(exactProduct(operation, x, y, budget))
      : multiply(operation, x, y);
  return raise(k < 0 ? invert(operation, a) : a, Math.abs(k), times);
}
