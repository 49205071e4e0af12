"""Weighted minimax polynomials with coefficients in a binary floating-point format."""

from dataclasses import dataclass

from mpmath import mp, mpf

mp.prec = 256  # Leaves room for targets that cancel near zero, such as (exp(x) - 1 - x) / x**2.

GRID_POINTS = 600  # Even, so that the middle of a symmetric interval is not among them.
MAX_EXCHANGES = 40


@dataclass(frozen=True)
class Polynomial:
    coefficients: list  # The constant term first.
    error: mpf  # The largest weighted error on the grid.


def round_to_bits(value, bits):
    with mp.workprec(bits):
        return +value


def fit(target, interval, terms, bits, weight=lambda x: 1, points=GRID_POINTS):
    """The polynomial p of `terms` coefficients that minimises max |weight · (p - target)|.

    Coefficients are rounded to `bits` bits one at a time, from the constant term up, and the rest
    are fitted again to make up for it. The ends of the interval are never evaluated.
    """
    low, high = map(mpf, interval)
    angles = [(i + mpf(0.5)) / points for i in range(points)]
    grid = [(low + high) / 2 - (high - low) / 2 * mp.cospi(angle) for angle in angles]
    values = [target(x) for x in grid]
    weights = [abs(weight(x)) for x in grid]
    coefficients = []
    for remaining in range(terms, 0, -1):
        lowest = round_to_bits(remez(grid, values, weights, remaining)[0], bits)
        coefficients.append(lowest)
        values = [(value - lowest) / x for x, value in zip(grid, values)]
        weights = [w * abs(x) for x, w in zip(grid, weights)]
    return Polynomial(coefficients, max(abs(w * value) for w, value in zip(weights, values)))


def remez(grid, values, weights, terms):
    """Remez's exchange algorithm on a finite set of points."""
    reference = [(2 * k + 1) * len(grid) // (2 * terms + 2) for k in range(terms + 1)]
    # A symmetric reference can level the error of an even or odd target at zero.
    reference[0] = 0
    for _ in range(MAX_EXCHANGES):
        rows = [
            [weights[i] * grid[i] ** power for power in range(terms)] + [(-1) ** k]
            for k, i in enumerate(reference)
        ]
        *coefficients, level = mp.lu_solve(rows, [weights[i] * values[i] for i in reference])
        descending = coefficients[::-1]
        errors = [w * (mp.polyval(descending, x) - v) for x, v, w in zip(grid, values, weights)]
        if max(map(abs, errors)) <= abs(level) * 1.001 + mpf(2) ** -200:
            return coefficients
        reference = alternating_peaks(errors, terms + 1, abs(level) * 0.999999)
    raise ArithmeticError(f"The fit of {terms} terms did not converge")


def alternating_peaks(errors, count, floor):
    """The indices of `count` peaks of alternating sign, none below `floor`, with the highest."""

    def height(i):
        return abs(errors[i])

    candidates = [i for i in range(len(errors)) if height(i) >= floor]
    peaks = candidates[:1]
    for i in candidates:
        if (errors[i] > 0) != (errors[peaks[-1]] > 0):
            peaks.append(i)
        else:
            peaks[-1] = max(peaks[-1], i, key=height)
    while len(peaks) > count:
        peaks.remove(min(peaks[0], peaks[-1], key=height))
    return peaks
