#include "kernels/elementwise/vector_loop.h"

namespace mdarray::MDARRAY_SIMD {
namespace {

MDARRAY_FUNCTOR(Eq, (V a, V b), a == b);
MDARRAY_FUNCTOR(Ne, (V a, V b), a != b);
MDARRAY_FUNCTOR(Gt, (V a, V b), a > b);
MDARRAY_FUNCTOR(Ge, (V a, V b), a >= b);
MDARRAY_FUNCTOR(Lt, (V a, V b), a < b);
MDARRAY_FUNCTOR(Le, (V a, V b), a <= b);

}  // namespace

void addComparisonLoops(OpTable& table) { MDARRAY_COMPARISON_OPS(MDARRAY_ADD_VECTOR_LOOPS) }

}  // namespace mdarray::MDARRAY_SIMD
