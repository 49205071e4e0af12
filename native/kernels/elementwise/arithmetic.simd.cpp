#include "kernels/elementwise/loops.h"
#include "kernels/elementwise/rounding.h"
#include "kernels/math/complex.h"

namespace mdarray::MDARRAY_SIMD {
namespace {

template <class V>
MDARRAY_INLINE V squared(V a) {
  return a * a;
}

// a·b². Where b² alone would leave the range, a takes one factor at a time.
template <class V>
MDARRAY_INLINE V timesSquare(V a, V b) {
  const V square = squared(b);
  if constexpr (FloatVector<V>) {
    using Limits = std::numeric_limits<Lane<V>>;
    return ((square >= Limits::min()) & (square <= Limits::max())) ? square * a : a * b * b;
  } else {
    return square * a;
  }
}

// Overflow is left to applyToComplex.
template <class R>
MDARRAY_INLINE ComplexVec<R> timesSquare(ComplexVec<R> a, ComplexVec<R> b) {
  const ComplexVec<R> square = squared(b);
  const Vec<R> sizes = magnitude(square.parts);
  const auto isTiny = sizes + swapLanes<1>(sizes) < std::numeric_limits<R>::min();
  const ComplexVec<R> product = square * a;
  if (!anyLane(isTiny)) return product;
  return {isTiny ? (a * b * b).parts : product.parts};
}

template <class V>
MDARRAY_INLINE V absolute(V a) {
  if constexpr (FloatVector<V>) {
    return magnitude(a);
  } else {
    return a < 0 ? -a : a;
  }
}

// hypot's care is needed only where the squares overflow or lose digits.
template <class R>
R absolute(std::complex<R> z) {
  const double x = z.real();
  const double y = z.imag();
  const double square = x * x + y * y;
  const bool isSafe = square > 0x1p-960 && square <= std::numeric_limits<double>::max();
  return static_cast<R>(isSafe ? std::sqrt(square) : std::hypot(x, y));
}

// Adding zero turns -0 into 0 and keeps NaN.
template <class V>
MDARRAY_INLINE V signOf(V a) {
  return a > 0 ? splat<V>(1) : (a < 0 ? -splat<V>(1) : a + 0);
}

// z / |z|. One infinite part gives the direction by itself; two give none.
template <class R>
std::complex<R> signOf(std::complex<R> z) {
  if (z == R{0}) return 0;
  if (std::isinf(z.real()) != std::isinf(z.imag())) {
    const auto unit = [](R part) { return std::isinf(part) ? std::copysign(R{1}, part) : R{0}; };
    return {unit(z.real()), unit(z.imag())};
  }
  const R size = absolute(z);
  if (isWellInRange(size)) return z / size;
  z *= size < 1 ? 1 / std::numeric_limits<R>::epsilon() : R{0.5};
  return z / absolute(z);
}

template <class V>
MDARRAY_INLINE V reciprocal(V a) {
  if constexpr (FloatVector<V>) {
    return 1 / a;
  } else {
    return quotient(V{1}, a);
  }
}

// The real (0) or imaginary (1) part.
template <int Index, class V>
MDARRAY_INLINE auto part(V a) {
  if constexpr (requires { a.imag(); }) {
    return Index == 0 ? a.real() : a.imag();
  } else {
    return Index == 0 ? a : V{};
  }
}

MDARRAY_FUNCTOR(Add : Signless, (V a, V b), a + b);
MDARRAY_FUNCTOR(Sub : Signless, (V a, V b), a - b);
MDARRAY_FUNCTOR(Mul : Multiplying, (V a, V b), (a * b));
MDARRAY_FUNCTOR(Neg : Signless, (V a), -a);
MDARRAY_FUNCTOR(Square : Multiplying, (V a), squared(a));
MDARRAY_FUNCTOR(Cube : Multiplying, (V a), squared(a) * a);
MDARRAY_FUNCTOR(Fourth : Multiplying, (V a), squared(squared(a)));
MDARRAY_FUNCTOR(Inc : Signless, (V a), a + 1);
MDARRAY_FUNCTOR(Dec : Signless, (V a), a - 1);
MDARRAY_FUNCTOR(MultNeg : Multiplying, (V a, V b), -(a* b));
MDARRAY_FUNCTOR(MultSquare : Multiplying, (V a, V b), timesSquare(a, b));
MDARRAY_FUNCTOR(RealPart : Signless, (V a), part<0>(a));
MDARRAY_FUNCTOR(ImagPart : Signless, (V a), part<1>(a));
MDARRAY_FUNCTOR(Div, (V a, V b), quotient(a, b));
MDARRAY_FUNCTOR(DivNeg, (V a, V b), -quotient(a, b));
MDARRAY_FUNCTOR(Inv, (V a), reciprocal(a));
MDARRAY_FUNCTOR(Sqrt, (V a), squareRoot(a));
MDARRAY_FUNCTOR(Abs, (V a), absolute(a));
MDARRAY_FUNCTOR(PlusAbs, (V a, V b), absolute(a) + absolute(b));
MDARRAY_FUNCTOR(Sign, (V a), signOf(a));
MDARRAY_FUNCTOR(Conj, (V a), a.conjugate());

MDARRAY_FUNCTOR(Floor, (V a), wholeBelow(a));
MDARRAY_FUNCTOR(Ceil, (V a), -wholeBelow(-a));
MDARRAY_FUNCTOR(Truncate, (V a), copySign(wholeBelow(magnitude(a)), a));
MDARRAY_FUNCTOR(Rint, (V a), nearestWhole(a));
MDARRAY_FUNCTOR(Round, (V a, V scale), roundDecimal(a, scale));

}  // namespace

void addArithmeticLoops(OpTable& table) {
  MDARRAY_ARITHMETIC_OPS(MDARRAY_ADD_LOOPS)
  MDARRAY_ROUNDING_OPS(MDARRAY_ADD_LOOPS)
}

}  // namespace mdarray::MDARRAY_SIMD
