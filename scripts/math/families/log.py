from mpmath import mp

from minimax import fit


def direct_tail(fmt):
    """log(1 + f) = f + f² · kTail(f), for f in [-1/4, 1/2]."""
    return fit(
        lambda f: (mp.log1p(f) - f) / f**2,
        (-0.25, 0.5),
        9,
        fmt.bits,
        weight=lambda f: f**2 / mp.log1p(f),
    )


def atanh_tail(fmt):
    """log(1 + f) = 2 atanh(s) = 2s + s³ · kTail(s²), for s = f / (2 + f) in [-1/7, 1/5]."""
    return fit(
        lambda z: 2 * (mp.atanh(mp.sqrt(z)) / mp.sqrt(z) - 1) / z,
        (0, mp.mpf(1) / 25),
        8,
        fmt.bits,
        weight=lambda z: z / 2,
    )


def split_below(value, bits):
    """A part of at most `bits` bits and a positive rest, for a value in [1/4, 1/2)."""
    high = mp.ldexp(mp.floor(mp.ldexp(value, bits + 1)), -bits - 1)
    return [high, value - high]


def constants(fmt):
    return {
        # The first part is short enough for its product with any exponent to be exact.
        "kLn2": fmt.split(+mp.ln2, fmt.bits - fmt.pick(8, 11)),
        "kLog2E": fmt.split(1 / mp.ln2, fmt.bits),
        "kLog10E": fmt.split(1 / mp.ln10, fmt.bits),
        # Split like kLn2.
        "kLog10Of2": split_below(mp.log10(2), fmt.bits - fmt.pick(8, 11)),
        "kTail": fmt.pick(direct_tail, atanh_tail)(fmt),
    }
