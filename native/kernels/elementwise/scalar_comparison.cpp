// Tests of complex numbers, and the order of integers.
#include <cmath>

#include "kernels/elementwise/scalar_loop.h"

namespace mdarray::scalar {
namespace {

template <class T>
int orderOf(T a, T b) {
  return (a > b) - (a < b);
}

// One operand is unsigned, cast to a signed type. If either has its top bit set, then the signed
// one is negative or the unsigned one is beyond it: both ways, the signed one is the lesser.
template <class T>
int mixedOrderOf(T a, T b, T ifSignedIsLess) {
  return (a | b) < 0 ? static_cast<int>(ifSignedIsLess) : orderOf(a, b);
}

MDARRAY_SCALAR_FUNCTOR(Eq, (T a, T b), a == b);
MDARRAY_SCALAR_FUNCTOR(Ne, (T a, T b), a != b);
MDARRAY_SCALAR_FUNCTOR(Compare, (T a, T b), orderOf(a, b));
MDARRAY_SCALAR_FUNCTOR(IsZero, (T a), a == T{});
MDARRAY_SCALAR_FUNCTOR(IsNaN, (T a), std::isnan(a.real()) || std::isnan(a.imag()));
MDARRAY_SCALAR_FUNCTOR(IsFinite, (T a), std::isfinite(a.real()) && std::isfinite(a.imag()));

MDARRAY_SCALAR_FUNCTOR(EqMixed, (T a, T b, T side), mixedOrderOf(a, b, side) == 0);
MDARRAY_SCALAR_FUNCTOR(NeMixed, (T a, T b, T side), mixedOrderOf(a, b, side) != 0);
MDARRAY_SCALAR_FUNCTOR(GtMixed, (T a, T b, T side), mixedOrderOf(a, b, side) > 0);
MDARRAY_SCALAR_FUNCTOR(GeMixed, (T a, T b, T side), mixedOrderOf(a, b, side) >= 0);
MDARRAY_SCALAR_FUNCTOR(LtMixed, (T a, T b, T side), mixedOrderOf(a, b, side) < 0);
MDARRAY_SCALAR_FUNCTOR(LeMixed, (T a, T b, T side), mixedOrderOf(a, b, side) <= 0);
MDARRAY_SCALAR_FUNCTOR(CompareMixed, (T a, T b, T side), mixedOrderOf(a, b, side));

}  // namespace

void addComparisonLoops(OpTable& table) {
  MDARRAY_COMPARISON_OPS(MDARRAY_ADD_SCALAR_LOOPS)
  MDARRAY_MIXED_SIGN_OPS(MDARRAY_ADD_SCALAR_LOOPS)
}

}  // namespace mdarray::scalar
