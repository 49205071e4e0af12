import { assemble } from './assemble.js';
import { describe } from './describe.js';
import { DTypeError } from './errors.js';
import { annotate, refuseSurplus } from './surplus.js';

/** An immutable complex number: an element of a `complex64` or `complex128` array. */
export class Complex {
  /** The real part. */
  readonly re: number;
  /** The imaginary part. */
  readonly im: number;

  /** @throws DTypeError if a part is not a number. */
  constructor(re: number, im = 0) {
    refuseSurplus('Complex', arguments, 2);
    if (typeof re !== 'number' || typeof im !== 'number') {
      throw DTypeError.of('Complex', 'two numbers', describe([re, im]));
    }
    this.re = re;
    this.im = im;
  }

  /** The number as in `1-2i`. */
  toString(): string {
    return formatComplex(this, String);
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return this.toString();
  }
}

annotate(Complex.prototype, { toString: { implied: { radix: 10 } } });
assemble(Complex);

/** Joins the parts, each of them rendered by `format`. */
export function formatComplex({ re, im }: Complex, format: (part: number) => string): string {
  const sign = im < 0 || Object.is(im, -0) ? '-' : '+';
  return `${format(re)}${sign}${format(Math.abs(im))}i`;
}
