#include "kernels/elementwise/rounding.h"
#include "kernels/elementwise/vector_loop.h"

namespace mdarray::MDARRAY_SIMD {
namespace {

template <class V>
MDARRAY_INLINE V squared(V a) {
  return a * a;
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

MDARRAY_SIGNLESS_FUNCTOR(Add, (V a, V b), a + b);
MDARRAY_SIGNLESS_FUNCTOR(Sub, (V a, V b), a - b);
MDARRAY_SIGNLESS_FUNCTOR(Mul, (V a, V b), (a * b));
MDARRAY_SIGNLESS_FUNCTOR(Neg, (V a), -a);
MDARRAY_SIGNLESS_FUNCTOR(Square, (V a), squared(a));
MDARRAY_SIGNLESS_FUNCTOR(Cube, (V a), squared(a) * a);
MDARRAY_SIGNLESS_FUNCTOR(Fourth, (V a), squared(squared(a)));
MDARRAY_SIGNLESS_FUNCTOR(Inc, (V a), a + 1);
MDARRAY_SIGNLESS_FUNCTOR(Dec, (V a), a - 1);
MDARRAY_SIGNLESS_FUNCTOR(MultNeg, (V a, V b), -(a* b));
MDARRAY_SIGNLESS_FUNCTOR(MultSquare, (V a, V b), squared(b) * a);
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
