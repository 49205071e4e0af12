import { assemble } from './assemble.js';
import { describe } from './describe.js';
import { ArgumentError, DTypeError } from './errors.js';
import { tallyHeap } from './memory/heap.js';
import { annotate, refuseSurplus } from './surplus.js';

/** A value that stands for a fraction exactly. */
export type RationalLike = Rational | bigint | number;

// Arithmetic on larger powers would take minutes.
const MAX_POWER_BITS = 2 ** 20;
const MAX_DECIMAL_EXPONENT = 10_000;
const FRACTION = /^([+-]?\d+)\/(\d+)$/;
const DECIMAL = /^([+-]?\d+)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;

const magnitude = (n: bigint): bigint => (n < 0n ? -n : n);
const bitLength = (n: bigint): number => magnitude(n).toString(2).length;

// A bigint does not tell its size, so long ones are taken to be very long.
const [LEAST_SHORT, MOST_SHORT] = [-(2n ** 2048n), 2n ** 2048n];
const FRACTION_BYTES = { short: 128, long: 2 ** 15 };

/** Every loop over fractions makes them here, so none can fill the heap unseen. */
function watchFraction(numerator: bigint, denominator: bigint): void {
  const isShort = numerator > LEAST_SHORT && numerator < MOST_SHORT && denominator < MOST_SHORT;
  tallyHeap('Rational', isShort ? FRACTION_BYTES.short : FRACTION_BYTES.long);
}

export function greatestCommonDivisor(a: bigint, b: bigint): bigint {
  let [x, y] = [magnitude(a), magnitude(b)];
  while (y !== 0n) [x, y] = [y, x % y];
  return x;
}

function toWhole(value: unknown): bigint {
  if (typeof value === 'bigint' || Number.isInteger(value)) return BigInt(value as number);
  throw DTypeError.of('Rational', 'a whole number', describe(value));
}

/** An immutable, exact fraction in lowest terms: an element of a `rational` array. */
export class Rational {
  /** Carries the sign. */
  readonly numerator: bigint;
  /** Always positive. */
  readonly denominator: bigint;

  /** @throws DTypeError if a part is not whole; ArgumentError for a denominator of 0. */
  constructor(numerator: bigint | number, denominator: bigint | number = 1n) {
    refuseSurplus('Rational', arguments, 2);
    const [above, below] = [toWhole(numerator), toWhole(denominator)];
    if (below === 0n) throw ArgumentError.of('Rational', 'a divisor other than 0', '0');
    const common = greatestCommonDivisor(above, below) * (below < 0n ? -1n : 1n);
    this.numerator = above / common;
    this.denominator = below / common;
    watchFraction(this.numerator, this.denominator);
  }

  /**
   * The fraction that equals a finite number exactly, or that text such as `'1/3'` or `'0.1'` spells.
   * @throws DTypeError for anything else.
   */
  static from(value: RationalLike | string): Rational {
    if (value instanceof Rational) return value;
    if (typeof value === 'bigint') return new Rational(value);
    const parsed = typeof value === 'string' ? fromText(value.trim()) : fromNumber(value);
    if (parsed) return parsed;
    throw DTypeError.of('Rational.from', 'a finite number or a fraction', describe(value));
  }

  /** The sum, as a new fraction. @throws DTypeError */
  add(other: RationalLike): Rational {
    const { numerator, denominator } = Rational.from(other);
    const above = this.numerator * denominator + numerator * this.denominator;
    return new Rational(above, this.denominator * denominator);
  }

  /** The difference, as a new fraction. @throws DTypeError */
  sub(other: RationalLike): Rational {
    return this.add(Rational.from(other).neg());
  }

  /** The product, as a new fraction. @throws DTypeError */
  mul(other: RationalLike): Rational {
    const { numerator, denominator } = Rational.from(other);
    return new Rational(this.numerator * numerator, this.denominator * denominator);
  }

  /** The quotient, as a new fraction. @throws ArgumentError for a divisor of 0; DTypeError */
  div(other: RationalLike): Rational {
    const { numerator, denominator } = Rational.from(other);
    return new Rational(this.numerator * denominator, this.denominator * numerator);
  }

  /** The negation, as a new fraction. */
  neg(): Rational {
    return inLowestTerms(-this.numerator, this.denominator);
  }

  /**
   * A whole power, as a new fraction.
   * @throws ArgumentError for 0 to a negative power, or a result of over 2^20 bits; DTypeError.
   */
  pow(exponent: bigint | number): Rational {
    const power = toWhole(exponent);
    if (power < 0n) return new Rational(this.denominator, this.numerator).pow(-power);
    const bits = Math.max(bitLength(this.numerator), bitLength(this.denominator)) - 1;
    if (bits * Number(power) > MAX_POWER_BITS) {
      throw ArgumentError.of('pow', 'a result of at most 2^20 bits', `the exponent ${power}`);
    }
    return inLowestTerms(this.numerator ** power, this.denominator ** power);
  }

  /** -1, 0 or 1, as this is below, at or above `other`. @throws DTypeError */
  compare(other: RationalLike): number {
    const { numerator, denominator } = Rational.from(other);
    return Math.sign(Number(this.numerator * denominator - numerator * this.denominator));
  }

  /** Whether the two are the same number. @throws DTypeError */
  equals(other: RationalLike): boolean {
    return this.compare(other) === 0;
  }

  /** The nearest float64. */
  toNumber(): number {
    const { numerator, denominator } = this;
    const size = magnitude(numerator);
    if (size < 2n ** 53n && denominator < 2n ** 53n) return Number(numerator) / Number(denominator);
    const scaled = (unit: number): bigint[] =>
      unit < 0 ? [size << BigInt(-unit), denominator] : [size, denominator << BigInt(unit)];
    // The exponent of the result's last place: 53 bits fit above it, or fewer if it is subnormal.
    const estimate = bitLength(size) - bitLength(denominator) - 53;
    const [above, below] = scaled(estimate);
    const unit = Math.max(above / below < 2n ** 53n ? estimate : estimate + 1, -1074);
    const [top, bottom] = scaled(unit);
    return (numerator < 0n ? -1 : 1) * Number(divideToEven(top, bottom)) * 2 ** unit;
  }

  /** The fraction as in `1/3`, or a whole number by itself. */
  toString(): string {
    const { numerator, denominator } = this;
    return denominator === 1n ? String(numerator) : `${numerator}/${denominator}`;
  }

  /** The same text as {@link toString}, which {@link Rational.from} reads back. */
  toJSON(): string {
    return this.toString();
  }

  /** The same as {@link toNumber}, for `Number(fraction)`. */
  valueOf(): number {
    return this.toNumber();
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return this.toString();
  }
}

annotate<Pick<Rational, 'toString'>>(Rational.prototype, { toString: { implied: { radix: 10 } } });
assemble(Rational);

/** Skips the search for a common divisor, which takes quadratic time. */
function inLowestTerms(numerator: bigint, denominator: bigint): Rational {
  watchFraction(numerator, denominator);
  return Object.assign(Object.create(Rational.prototype) as Rational, { numerator, denominator });
}

/** The quotient rounded down. `divisor` is positive. */
export function divideDown(dividend: bigint, divisor: bigint): bigint {
  return dividend / divisor - (dividend % divisor < 0n ? 1n : 0n);
}

/** The nearest whole quotient, and the even one at a tie. `divisor` is positive. */
export function divideToEven(dividend: bigint, divisor: bigint): bigint {
  const floor = divideDown(dividend, divisor);
  const excess = 2n * (dividend - floor * divisor) - divisor;
  return excess > 0n || (excess === 0n && floor % 2n !== 0n) ? floor + 1n : floor;
}

function fromNumber(value: number): Rational | undefined {
  if (!Number.isFinite(value)) return undefined;
  let doublings = 0n;
  let whole = value;
  for (; !Number.isInteger(whole); whole *= 2) doublings++;
  return inLowestTerms(BigInt(whole), 1n << doublings);
}

function fromText(text: string): Rational | undefined {
  const fraction = FRACTION.exec(text);
  if (fraction) return new Rational(BigInt(fraction[1]), BigInt(fraction[2]));
  const decimal: (string | undefined)[] | null = DECIMAL.exec(text);
  if (!decimal) return undefined;
  const [, whole = '', decimals = '', exponent = '0'] = decimal;
  const power = Number(exponent) - decimals.length;
  if (Math.abs(power) > MAX_DECIMAL_EXPONENT) return undefined;
  return new Rational(10n).pow(power).mul(BigInt(whole + decimals));
}
