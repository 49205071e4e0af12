from mpmath import mp

from minimax import fit


def constants(fmt):
    limit = fmt.pick(4, 6)
    return {
        # From here on, erf rounds to 1.
        "kLimit": limit,
        # erf(x) = x + x · kNear(x²), for x below 1.
        "kNear": fit(
            lambda z: mp.erf(mp.sqrt(z)) / mp.sqrt(z) - 1,
            (0, 1),
            fmt.pick(7, 13),
            fmt.bits,
            points=150,
        ),
        # erf(1 + t) = 1 - exp(kFar(t)). The floor on the weight keeps the fit close enough for
        # the error of the result to be proportional to its own.
        "kFar": fit(
            lambda t: mp.log(mp.erfc(1 + t)),
            (0, limit - 1),
            fmt.pick(7, 18),
            fmt.bits,
            weight=lambda t: mp.erfc(1 + t) + mp.ldexp(1, 4 - fmt.bits),
            points=150,
        ),
    }
