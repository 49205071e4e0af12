"""What NumPy and SciPy give for each elementwise method. differential.test.ts calls `cases`."""

import itertools
import math

import numpy as np
from scipy import special

DTYPES = [np.dtype(code) for code in "?bhiqBHIQfdFD"]
SIDE = 31
DIGITS = [-20, -2, -1, 0, 1, 3]


def accepting(kinds, function):
    def checked(*operands):
        if np.result_type(*operands).kind not in kinds:
            raise TypeError("undefined")
        return function(*operands)

    return checked


def real(function):
    return accepting("biuf", function)


def in_dtype(choose, function):
    """Casts the operands to the dtype that `choose` makes of their common one."""

    def cast(*operands):
        dtype = choose(np.result_type(*operands))
        return function(*(operand.astype(dtype) for operand in operands))

    return cast


def counting(function):
    return in_dtype(lambda dtype: np.int8 if dtype.kind == "b" else dtype, function)


def inexact(function):
    """Where NumPy would use float16, mdarray uses float32."""
    return in_dtype(lambda dtype: np.promote_types(dtype, np.float32), function)


def quotient(function):
    return in_dtype(lambda dtype: dtype if dtype.kind in "fc" else np.float64, function)


def in_double(function):
    return real(lambda *xs: function(*(x.astype(float) for x in xs)).astype(xs[0].dtype))


def compare(a, b):
    order = (a > b).astype(np.int8) - (a < b)
    if "f" not in (a.dtype.kind, b.dtype.kind):
        return order
    return np.where(np.isnan(a) | np.isnan(b), np.nan, order).astype(np.result_type(a, b))


def times_square(a, b):
    """A square that leaves the range by itself is applied a factor at a time."""
    square = b * b
    if a.dtype.kind not in "fc":
        return a * square
    is_tiny = np.abs(square.real) + np.abs(square.imag) < np.finfo(a.dtype).tiny
    is_huge = np.isinf(square) & (a.dtype.kind == "f")
    return np.where(is_tiny | is_huge, a * b * b, a * square)


def shift_right_unsigned(a, count):
    unsigned = f"u{a.itemsize}"
    return (a.view(unsigned) >> count.view(unsigned)).view(a.dtype)


@np.vectorize
def ieee_remainder(a, b):
    return math.nan if b == 0 or math.isinf(a) else math.remainder(a, b)


def rounded(a, digits):
    if a.dtype.kind in "iu":
        # NumPy goes through float64, which loses digits of the widest integers.
        exact = [round(int(x), digits) % 2**64 for x in a.flat]
        return np.array(exact, np.uint64).astype(a.dtype).reshape(a.shape)
    if a.dtype.kind == "c":
        return rounded(a.view(a.real.dtype), digits).view(a.dtype)
    result = np.round(a, digits)
    return np.where(np.isinf(result), a, result)  # NumPy's scaling can overflow.


def ldexp(a, exponent):
    if exponent.dtype.kind not in "iu":
        raise TypeError("undefined")
    limited = np.clip(exponent.astype(float), -9999, 9999).astype(np.int32)
    return inexact(lambda x: np.ldexp(x, limited))(a)


def gamma(x):
    # SciPy's is -inf at -inf, where C's is NaN.
    return np.where(x == -np.inf, np.nan, special.gamma(x))


def lgamma(x):
    # SciPy's overflows on subnormal numbers, and is -inf at -inf.
    is_tiny = np.abs(x) < 1e-300
    return np.where(np.isinf(x), np.inf, np.where(is_tiny, -np.log(np.abs(x)), special.gammaln(x)))


SAME_NAME = "sqrt cbrt exp expm1 log log1p log2 log10 sin cos tan asin acos atan atan2 sinh cosh"
SAME_NAME += " tanh asinh acosh atanh hypot rint angle"

REFERENCES = {name: inexact(getattr(np, name)) for name in SAME_NAME.split()} | {
    "add": np.add,
    "sub": np.subtract,
    "rsub": lambda a, b: b - a,
    "mul": np.multiply,
    "div": np.divide,
    "rdiv": lambda a, b: b / a,
    "pow": np.power,
    "neg": np.negative,
    "floorDiv": np.floor_divide,
    "mod": np.mod,
    "rem": np.fmod,
    "ieeeRemainder": inexact(in_double(ieee_remainder)),
    "inc": counting(lambda a: a + 1),
    "dec": counting(lambda a: a - 1),
    "divNeg": lambda a, b: -(a / b),
    "multNeg": counting(lambda a, b: -(a * b)),
    "multSquare": counting(times_square),
    "plusAbs": counting(lambda a, b: np.abs(a) + np.abs(b)),
    "abs": np.abs,
    "sign": counting(np.sign),
    "square": np.square,
    "cube": counting(lambda a: a * a * a),
    "fourth": lambda a: np.square(np.square(a)),
    "inv": quotient(lambda a: 1 / a),
    "ceil": np.ceil,
    "floor": np.floor,
    "truncate": np.trunc,
    "round": lambda a, digits: counting(lambda x: rounded(x, digits))(a),
    "real": np.real,
    "imag": np.imag,
    "conj": np.conj,
    "eq": np.equal,
    "ne": np.not_equal,
    "gt": real(np.greater),
    "ge": real(np.greater_equal),
    "lt": real(np.less),
    "le": real(np.less_equal),
    "compare": real(compare),
    "maximum": real(np.maximum),
    "minimum": real(np.minimum),
    "clip": real(np.clip),
    "isZero": lambda a: a == 0,
    "isNaN": np.isnan,
    "isFinite": np.isfinite,
    "and": np.bitwise_and,
    "or": np.bitwise_or,
    "xor": np.bitwise_xor,
    "not": np.invert,
    "shiftLeft": np.left_shift,
    "shiftRightSigned": np.right_shift,
    "shiftRightUnsigned": accepting("biu", counting(shift_right_unsigned)),
    "lg": inexact(lambda a, base: np.log(a) / np.log(base)),
    "ldexp": ldexp,
    "erf": inexact(in_double(special.erf)),
    "erfc": inexact(in_double(special.erfc)),
    "gamma": inexact(in_double(gamma)),
    "lgamma": inexact(in_double(lgamma)),
    "factorial": quotient(in_double(special.factorial)),
}

# Elsewhere, what complex infinities give depends on the order of NumPy's own operations.
TAKE_COMPLEX_INFINITIES = "add sub neg abs sign real imag conj angle eq ne isZero isNaN isFinite"
TAKE_COMPLEX_INFINITIES += " rint sqrt log asinh acosh atanh"


def samples(name, dtype, rng):
    """SIDE values in random order: the edges of the dtype, and ordinary ones."""
    if dtype.kind == "b":
        return rng.permutation(SIDE) % 2 == 0
    if dtype.kind in "iu":
        info = np.iinfo(dtype)
        edges = [0, 1, 2, 3, 5, 15, 25, info.bits - 1, info.bits, info.max - 1, info.max]
        edges += [-1, -2, -7, -15, info.min, info.min + 1] if info.min else [info.max // 2 + 1]
        ordinary = rng.integers(info.min, info.max, SIDE, dtype, endpoint=True)
    elif dtype.kind == "f":
        info = np.finfo(dtype)
        sizes = [0, 0.5, 1, 2.5, 3, 1 / info.eps - 0.5, info.smallest_subnormal, info.max, np.inf]
        edges = [np.nan, *sizes, *(-np.array(sizes, dtype))]
        ordinary = rng.uniform(-1, 1, SIDE) * 10 ** rng.uniform(-1, 2, SIDE)
    else:
        edges = [2, 2j, -3, 0.5 - 1.5j]
        if name in TAKE_COMPLEX_INFINITIES.split():
            edges += [0, complex(-4, -0.0), complex(np.inf, 1), complex(2, -np.inf)]
            edges += [complex(np.nan, 1), complex(1, np.nan)]
        ordinary = rng.uniform(-3, 3, SIDE) + 1j * rng.uniform(-3, 3, SIDE)
    return rng.permutation(np.concatenate([np.array(edges, dtype), ordinary.astype(dtype)])[:SIDE])


def operands_of(name, dtypes, rng):
    operands = [samples(name, dtype, rng) for dtype in dtypes]
    kind = np.result_type(*dtypes).kind
    if kind in "biu" and name in ("floorDiv", "mod", "rem"):
        operands[1][operands[1] == 0] = 1
    if kind in "biu" and name == "pow":
        operands[1] = np.where(operands[1] < 0, ~operands[1], operands[1])
    if kind == "c" and name in ("pow", "lg", "div", "rdiv", "divNeg"):
        for operand in operands:
            if operand.dtype.kind != "c":
                operand[:] = rng.integers(2, 5, SIDE) if operand.dtype.kind != "b" else True
    if kind == "c" and name in ("mul", "multNeg", "multSquare"):
        operands = [np.where(np.abs(x) < 1e15, x, x.dtype.type(1)) for x in operands]
    return operands


def packed(array):
    return {"dtype": array.dtype.name, "bytes": array.tobytes()}


def case(name, operands, arguments, extra=()):
    try:
        with np.errstate(all="ignore"):
            expected = packed(REFERENCES[name](*arguments, *extra))
    except TypeError:
        expected = None
    return {"operands": [packed(x) for x in operands], "extra": extra, "expected": expected}


def crossed(name, dtypes, rng, extra=()):
    """The second operand is a row and the others are columns, so every pair of values meets."""
    operands = operands_of(name, dtypes, rng)
    spread = [np.tile(x, SIDE) if i == 1 else np.repeat(x, SIDE) for i, x in enumerate(operands)]
    return case(name, operands, spread, extra)


def cases(arities):
    """By method: `crossed` cases for each dtype, and `mixed` ones for each pair of dtypes."""
    rng = np.random.default_rng(3)
    result = {}
    for name, arity in arities.items():
        mixed = []
        if name == "round":
            own = [crossed(name, [dtype], rng, [n]) for dtype in DTYPES for n in DIGITS]
        elif name == "ldexp":
            own = [crossed(name, [dtype, np.dtype(np.int16)], rng) for dtype in DTYPES]
        else:
            own = [crossed(name, [dtype] * arity, rng) for dtype in DTYPES]
        if arity > 1 and name != "round":
            for a, b in itertools.permutations(DTYPES, 2):
                operands = operands_of(name, [a] + [b] * (arity - 1), rng)
                mixed.append(case(name, operands, operands))
        result[name] = {"crossed": own, "mixed": mixed}
    return result
