#include "kernels/math/trigonometry.h"
#include "kernels/elementwise/loops.h"
#include "kernels/math/inverse_trigonometry.h"

namespace mdarray::MDARRAY_SIMD {
namespace {

// On a complex number, these names find the standard library's functions.
MDARRAY_FUNCTOR(Sin, (V x), sin(x));
MDARRAY_FUNCTOR(Cos, (V x), cos(x));
MDARRAY_FUNCTOR(Tan, (V x), tan(x));
MDARRAY_FUNCTOR(Asin, (V x), asin(x));
MDARRAY_FUNCTOR(Acos, (V x), acos(x));
MDARRAY_FUNCTOR(Atan, (V x), atan(x));
MDARRAY_FUNCTOR(Atan2, (V y, V x), atan2(y, x));

}  // namespace

void addTrigonometryLoops(OpTable& table) { MDARRAY_TRIGONOMETRY_OPS(MDARRAY_ADD_LOOPS) }

}  // namespace mdarray::MDARRAY_SIMD
