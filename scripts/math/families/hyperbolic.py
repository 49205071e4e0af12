from mpmath import mp, mpf

from minimax import fit

PIECES_PER_BINADE = 8
TANH_TERMS = 6


def tanh_piece(index, limit):
    """tanh(start + t) as a polynomial in t, on the piece that the bits of 1 + x select."""
    binade, step = divmod(index, PIECES_PER_BINADE)
    width = mpf(2) ** binade / PIECES_PER_BINADE
    start = 2**binade + step * width - 1
    if start >= limit:
        return [1] + [0] * (TANH_TERMS - 1)
    if start == 0:
        tail = fit(lambda t: (mp.tanh(t) - t) / t**2, (0, width), TANH_TERMS - 2, 24, abs, 60)
        return [0, 1, *tail.coefficients]
    return fit(lambda t: mp.tanh(start + t), (0, width), TANH_TERMS, 24, points=60).coefficients


def tanh_table(limit):
    """A row for each power of t. The bits of 1.0 select column 24, which holds piece 0."""
    pieces = [tanh_piece((column + 8) % 32, limit) for column in range(32)]
    return [list(row) for row in zip(*pieces)]


def constants(fmt):
    reach = (mp.ln2 / 2 * 1.001) ** 2
    tanh_limit = fmt.pick(10, 20)
    return {
        # cosh(r) = 1 + r² · kEven(r²)
        "kEven": fit(
            lambda z: (mp.cosh(mp.sqrt(z)) - 1) / z, (0, reach), fmt.pick(3, 5), fmt.bits, abs, 100
        ),
        # sinh(r) = r + r³ · kOdd(r²)
        "kOdd": fit(
            lambda z: (mp.sinh(mp.sqrt(z)) / mp.sqrt(z) - 1) / z,
            (0, reach),
            fmt.pick(2, 5),
            fmt.bits,
            weight=abs,
            points=100,
        ),
        # From here on, tanh rounds to 1.
        "kTanhLimit": tanh_limit,
        **({"kTanhPieces": tanh_table(tanh_limit)} if fmt.ctype == "float" else {}),
    }
