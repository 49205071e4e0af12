from mpmath import mp

from minimax import fit


def constants(fmt):
    reach = mp.ln2 / 2 * 1.001  # The rounding of x / ln 2 may pick the farther integer.
    return {
        # Beyond ±kLimit, exp rounds to infinity or zero.
        "kLimit": mp.ceil((fmt.max_exponent + fmt.bits) * mp.ln2),
        "kLog2E": 1 / mp.ln2,
        # The first part is short enough for its product with any exponent to be exact.
        "kLn2": fmt.split(+mp.ln2, fmt.bits - fmt.pick(8, 11)),
        # exp(r) = 1 + r + r² · kTail(r)
        "kTail": fit(
            lambda r: (mp.expm1(r) - r) / r**2,
            (-reach, reach),
            fmt.pick(5, 10),
            fmt.bits,
            weight=lambda r: r**2 / mp.exp(r),
        ),
    }
