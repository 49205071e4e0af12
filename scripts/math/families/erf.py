from mpmath import mp

from minimax import fit


def constants(fmt):
    limit = fmt.pick(4, 6)
    seam = mp.mpf(7) / 8
    return {
        "kSeam": seam,
        # From here on, erf rounds to 1.
        "kLimit": limit,
        # erf(x) = x + x · kNear(x²), for x below kSeam.
        "kNear": fit(
            lambda z: mp.erf(mp.sqrt(z)) / mp.sqrt(z) - 1,
            (0, seam**2),
            fmt.pick(6, 12),
            fmt.bits,
            points=150,
        ),
        # erf(kSeam + t) = 1 - exp(kFar(t)). The floor on the weight keeps the fit close enough
        # for the error of the result to be proportional to its own.
        "kFar": fit(
            lambda t: mp.log(mp.erfc(seam + t)),
            (0, limit - seam),
            fmt.pick(8, 19),
            fmt.bits,
            weight=lambda t: mp.erfc(seam + t) + mp.ldexp(1, 4 - fmt.bits),
            points=150,
        ),
    }
