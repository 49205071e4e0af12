#include "kernels/elementwise/rounding.h"
#include "kernels/elementwise/vector_loop.h"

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
  if constexpr (requires { requires FloatVector<V>; }) {
    using Limits = std::numeric_limits<Lane<V>>;
    return (square >= Limits::min()) & (square <= Limits::max()) ? square * a : a * b * b;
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

// Adding zero turns -0 into 0 and keeps NaN.
template <class V>
MDARRAY_INLINE V signOf(V a) {
  return a > 0 ? splat<V>(1) : (a < 0 ? -splat<V>(1) : a + 0);
}

// A signless functor whose complex results applyToComplex checks for overflow.
#define MDARRAY_PRODUCT_FUNCTOR(name, parameters, ...)            \
  MDARRAY_SIGNLESS_FUNCTOR(Plain##name, parameters, __VA_ARGS__); \
  struct name : Plain##name {                                     \
    static constexpr bool kMultiplies = true;                     \
  }

MDARRAY_SIGNLESS_FUNCTOR(Add, (V a, V b), a + b);
MDARRAY_SIGNLESS_FUNCTOR(Sub, (V a, V b), a - b);
MDARRAY_PRODUCT_FUNCTOR(Mul, (V a, V b), (a * b));
MDARRAY_SIGNLESS_FUNCTOR(Neg, (V a), -a);
MDARRAY_PRODUCT_FUNCTOR(Square, (V a), squared(a));
MDARRAY_PRODUCT_FUNCTOR(Cube, (V a), squared(a) * a);
MDARRAY_PRODUCT_FUNCTOR(Fourth, (V a), squared(squared(a)));
MDARRAY_SIGNLESS_FUNCTOR(Inc, (V a), a + 1);
MDARRAY_SIGNLESS_FUNCTOR(Dec, (V a), a - 1);
MDARRAY_PRODUCT_FUNCTOR(MultNeg, (V a, V b), -(a* b));
MDARRAY_PRODUCT_FUNCTOR(MultSquare, (V a, V b), timesSquare(a, b));
MDARRAY_SIGNLESS_FUNCTOR(RealPart, (V a), a);
MDARRAY_SIGNLESS_FUNCTOR(ImagPart, (V), V{});
MDARRAY_FUNCTOR(Div, (V a, V b), a / b);
MDARRAY_FUNCTOR(DivNeg, (V a, V b), -(a / b));
MDARRAY_FUNCTOR(Inv, (V a), 1 / a);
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
  MDARRAY_ARITHMETIC_OPS(MDARRAY_ADD_VECTOR_LOOPS)
  MDARRAY_ROUNDING_OPS(MDARRAY_ADD_VECTOR_LOOPS)
}

}  // namespace mdarray::MDARRAY_SIMD
