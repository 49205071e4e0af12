#include "kernels/elementwise/loops.h"
#include "kernels/math/complex.h"

namespace mdarray::MDARRAY_SIMD {
namespace {

template <class V>
MDARRAY_INLINE auto isNaN(V a) {
  if constexpr (requires { a.imag(); }) {
    return std::isnan(a.real()) || std::isnan(a.imag());
  } else {
    return a != a;
  }
}

template <FloatVector V>
MDARRAY_INLINE V orderOf(V a, V b) {
  const V unordered = splat<V>(std::numeric_limits<Lane<V>>::quiet_NaN());
  return a < b ? splat<V>(-1) : (a > b ? splat<V>(1) : (a == b ? V{} : unordered));
}

template <std::integral T>
int orderOf(T a, T b) {
  return (a > b) - (a < b);
}

// One operand is unsigned, cast to a signed type. If either has its top bit set, then the signed
// one is negative or the unsigned one is beyond it: both ways, the signed one is the lesser.
template <std::integral T>
int mixedOrderOf(T a, T b, T ifSignedIsLess) {
  return (a | b) < 0 ? static_cast<int>(ifSignedIsLess) : orderOf(a, b);
}

MDARRAY_FUNCTOR(Eq : Signless, (V a, V b), a == b);
MDARRAY_FUNCTOR(Ne : Signless, (V a, V b), a != b);
MDARRAY_FUNCTOR(Gt, (V a, V b), a > b);
MDARRAY_FUNCTOR(Ge, (V a, V b), a >= b);
MDARRAY_FUNCTOR(Lt, (V a, V b), a < b);
MDARRAY_FUNCTOR(Le, (V a, V b), a <= b);
MDARRAY_FUNCTOR(Compare, (V a, V b), orderOf(a, b));
MDARRAY_FUNCTOR(Maximum, (V a, V b), larger(a, b));
MDARRAY_FUNCTOR(Minimum, (V a, V b), smaller(a, b));
MDARRAY_FUNCTOR(Clip, (V a, V least, V most), smaller(larger(a, least), most));
MDARRAY_FUNCTOR(IsZero : Signless, (V a), a == V{});
MDARRAY_FUNCTOR(IsNaN : Signless, (V a), isNaN(a));
MDARRAY_FUNCTOR(IsFinite : Signless, (V a), isFinite(a));

MDARRAY_FUNCTOR(EqMixed, (V a, V b, V side), mixedOrderOf(a, b, side) == 0);
MDARRAY_FUNCTOR(NeMixed, (V a, V b, V side), mixedOrderOf(a, b, side) != 0);
MDARRAY_FUNCTOR(GtMixed, (V a, V b, V side), mixedOrderOf(a, b, side) > 0);
MDARRAY_FUNCTOR(GeMixed, (V a, V b, V side), mixedOrderOf(a, b, side) >= 0);
MDARRAY_FUNCTOR(LtMixed, (V a, V b, V side), mixedOrderOf(a, b, side) < 0);
MDARRAY_FUNCTOR(LeMixed, (V a, V b, V side), mixedOrderOf(a, b, side) <= 0);
MDARRAY_FUNCTOR(CompareMixed, (V a, V b, V side), mixedOrderOf(a, b, side));

}  // namespace

void addComparisonLoops(OpTable& table) {
  MDARRAY_COMPARISON_OPS(MDARRAY_ADD_LOOPS)
  MDARRAY_MIXED_SIGN_OPS(MDARRAY_ADD_LOOPS)
}

}  // namespace mdarray::MDARRAY_SIMD
