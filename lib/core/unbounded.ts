// Arithmetic for a formula whose steps may overflow or underflow although its result does not.

/** Whether `value` is far enough from both ends of the range for a few more steps to stay in it. */
export function isWellInRange(value: number): boolean {
  const size = Math.abs(value);
  return size >= 2 ** -900 && size <= 2 ** 900;
}

/** The exponent of a power of two near |`value`|; 0 for zero and for what is not finite. */
export function exponentOf(value: number): number {
  const exponent = Math.floor(Math.log2(Math.abs(value)));
  return Number.isFinite(exponent) ? Math.min(exponent, 1023) : 0;
}

const STEP = 1000;
/** Takes any number to zero or infinity. */
const FARTHEST = 3000;
const POWERS_OF_TWO = Float64Array.from({ length: 2 * STEP + 1 }, (_, i) => 2 ** (i - STEP));

/** `value` · 2^`exponent`, for any whole exponent. */
export function timesPowerOfTwo(value: number, exponent: number): number {
  // Short enough to be inlined where nothing is scaled.
  return exponent === 0 ? value : inSteps(value, exponent);
}

function inSteps(value: number, exponent: number): number {
  let rest = Math.max(-FARTHEST, Math.min(exponent, FARTHEST));
  let result = value;
  // The shortest step comes first, so that only the last one rounds.
  for (let step = rest % STEP; rest !== 0; step = Math.sign(rest) * STEP) {
    result *= POWERS_OF_TWO[STEP + step];
    rest -= step;
  }
  return result;
}

/**
 * A number times a power of two. Each operation rounds as that of numbers does, so a formula that
 * stays in range gives the same bits in either.
 */
export class Unbounded {
  /** Within 2^±400, unless it is zero or not finite. */
  readonly value: number;
  readonly exponent: number;

  constructor(value: number, exponent = 0) {
    const size = Math.abs(value);
    const excess = size > 2 ** 400 || (size < 2 ** -400 && size > 0) ? exponentOf(value) : 0;
    this.value = timesPowerOfTwo(value, 0 - excess);
    this.exponent = exponent + excess;
  }

  /** The sum of `termAt(i)` for `i` from `start` to before `end`, added pairwise. */
  static sum(termAt: (i: number) => Unbounded, end: number, start = 0): Unbounded {
    if (end - start <= 1) return end > start ? termAt(start) : new Unbounded(0);
    const middle = Math.floor((start + end) / 2);
    return Unbounded.sum(termAt, middle, start).add(Unbounded.sum(termAt, end, middle));
  }

  add(other: Unbounded): Unbounded {
    if (this.exponent === other.exponent)
      return new Unbounded(this.value + other.value, this.exponent);
    // The exponent of a zero says nothing.
    const leads = other.value === 0 || (this.value !== 0 && this.exponent > other.exponent);
    const { exponent } = leads ? this : other;
    return new Unbounded(this.toNumber(exponent) + other.toNumber(exponent), exponent);
  }

  sub({ value, exponent }: Unbounded): Unbounded {
    return this.add(new Unbounded(-value, exponent));
  }

  mul({ value, exponent }: Unbounded): Unbounded {
    return new Unbounded(this.value * value, this.exponent + exponent);
  }

  div({ value, exponent }: Unbounded): Unbounded {
    return new Unbounded(this.value / value, this.exponent - exponent);
  }

  /** By repeated squaring, for a whole `power`. */
  pow(power: number): Unbounded {
    if (power < 0) return ONE.div(this.pow(-power));
    if (power <= 1) return power === 0 ? ONE : this;
    const root = this.pow(Math.floor(power / 2));
    return power % 2 === 0 ? root.mul(root) : root.mul(root).mul(this);
  }

  sqrt(): Unbounded {
    const half = Math.floor(this.exponent / 2);
    return new Unbounded(Math.sqrt(this.toNumber(2 * half)), half);
  }

  /** The nearest number, in units of 2^`unit`. */
  toNumber(unit = 0): number {
    return timesPowerOfTwo(this.value, this.exponent - unit);
  }
}

export const ONE = new Unbounded(1);
