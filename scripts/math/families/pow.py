from mpmath import mp, mpf

from minimax import fit


def piece(step, steps):
    """For mantissas m nearest to step / steps: a short c near 1 / m, and the ends of m·c - 1.

    c lies on the finest grid for which m·c - 1 is exact.
    """
    low = max(mpf(0.75), (step - mpf(0.5)) / steps)
    high = min(mpf(1.5), (step + mpf(0.5)) / steps)
    for grid in (128, 64, 32, 16):
        inverse = mp.nint(2 / (low + high) * grid) / grid
        ends = (low * inverse - 1, high * inverse - 1)
        if max(map(abs, ends)) * grid < (1 if low < 1 else 2):
            return inverse, *ends
    raise ArithmeticError(f"Step {step} has no exact reduction")


def constants(fmt):
    size = fmt.pick(32, 16)
    steps = size * 5 // 4
    first = steps * 3 // 4
    # A table is indexed by the step modulo its size.
    order = [min(first + (column - first) % size, 2 * first) for column in range(size)]
    inverses, lows, highs = zip(*(piece(step, steps) for step in order))
    # On the grid of the first part of ln 2, so that a sum with its multiples is exact.
    grid = 2 ** (fmt.bits - fmt.pick(8, 11))
    log_highs = [mp.nint(-mp.log(c) * grid) / grid for c in inverses]
    log_lows = [-mp.log(c) - high for c, high in zip(inverses, log_highs)]
    return {
        "kSteps": steps,
        # The rows are c, and -log(c) in two parts.
        "kPieces": [list(inverses), log_highs, log_lows],
        # log(1 + r) = r - r²/2 + r³ · kTail(r)
        "kTail": fit(
            lambda r: (mp.log1p(r) - r + r**2 / 2) / r**3,
            (min(lows), max(highs)),
            fmt.pick(3, 9),
            fmt.bits,
            weight=lambda r: r**2,
            points=150,
        ),
    }
