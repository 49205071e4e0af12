#include "kernels/elementwise/vector_loop.h"

namespace mdarray::MDARRAY_SIMD {
namespace {

template <FloatVector V>
MDARRAY_INLINE V orderOf(V a, V b) {
  const V unordered = splat<V>(std::numeric_limits<Lane<V>>::quiet_NaN());
  return a < b ? splat<V>(-1) : (a > b ? splat<V>(1) : (a == b ? V{} : unordered));
}

MDARRAY_SIGNLESS_FUNCTOR(Eq, (V a, V b), a == b);
MDARRAY_SIGNLESS_FUNCTOR(Ne, (V a, V b), a != b);
MDARRAY_FUNCTOR(Gt, (V a, V b), a > b);
MDARRAY_FUNCTOR(Ge, (V a, V b), a >= b);
MDARRAY_FUNCTOR(Lt, (V a, V b), a < b);
MDARRAY_FUNCTOR(Le, (V a, V b), a <= b);
MDARRAY_FUNCTOR(Compare, (V a, V b), orderOf(a, b));
MDARRAY_FUNCTOR(Maximum, (V a, V b), larger(a, b));
MDARRAY_FUNCTOR(Minimum, (V a, V b), smaller(a, b));
MDARRAY_FUNCTOR(Clip, (V a, V least, V most), smaller(larger(a, least), most));
MDARRAY_SIGNLESS_FUNCTOR(IsZero, (V a), a == 0);
MDARRAY_SIGNLESS_FUNCTOR(IsNaN, (V a), a != a);
// An infinity or a NaN, less itself, is NaN.
MDARRAY_SIGNLESS_FUNCTOR(IsFinite, (V a), a - a == 0);

}  // namespace

void addComparisonLoops(OpTable& table) { MDARRAY_COMPARISON_OPS(MDARRAY_ADD_VECTOR_LOOPS) }

}  // namespace mdarray::MDARRAY_SIMD
