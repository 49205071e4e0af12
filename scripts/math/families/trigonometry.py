from mpmath import mp

from header import Words
from minimax import fit


def odd_tail(function, reach, terms, fmt):
    """function(r) = r + r³ · tail(r²), for r within ±reach."""

    def ratio(z):
        return function(mp.sqrt(z)) / mp.sqrt(z)

    return fit(
        lambda z: (ratio(z) - 1) / z,
        (0, reach**2),
        terms,
        fmt.bits,
        weight=lambda z: z / ratio(z),
    )


def two_over_pi_bits(fmt):
    """A word of zeros, then as much of 2/π as the largest number needs."""
    count = fmt.pick(6, 20)
    with mp.workprec(64 * count):
        return Words(int(mp.ldexp(2 / mp.pi, 64 * (count - 1))), count)


def constants(fmt):
    # The rounding of x / (π/2) may pick the farther integer.
    reach = mp.pi / 4 * fmt.pick(1.02, 1.001)
    return {
        # Up to here, three parts of π/2 leave an accurate remainder even next to a multiple of it.
        "kReducible": 2 ** fmt.pick(17, 40),
        "kTwoOverPi": 2 / mp.pi,
        "kTwoOverPiBits": two_over_pi_bits(fmt),
        "kHalfPi": fmt.split(mp.pi / 2, fmt.bits, fmt.bits),
        # The first part is short enough for its product with 3 to be exact.
        "kQuarterPi": fmt.split(mp.pi / 4, fmt.bits - 2),
        # cos(r) = 1 + r² · kCosTail(r²)
        "kCosTail": fit(
            lambda z: (mp.cos(mp.sqrt(z)) - 1) / z,
            (0, reach**2),
            fmt.pick(4, 7),
            fmt.bits,
            weight=lambda z: z / mp.cos(mp.sqrt(z)),
        ),
        "kSinTail": odd_tail(mp.sin, reach, fmt.pick(3, 6), fmt),
        "kTanTail": odd_tail(mp.tan, reach, fmt.pick(7, 14), fmt),
        "kAsinTail": odd_tail(mp.asin, 0.5, fmt.pick(5, 12), fmt),
        "kAtanTail": odd_tail(mp.atan, 0.5, fmt.pick(5, 12), fmt),
    }
