#include "kernels/math/trigonometry.h"
#include "kernels/elementwise/vector_loop.h"
#include "kernels/math/inverse_trigonometry.h"

namespace mdarray::MDARRAY_SIMD {

void addTrigonometryLoops(OpTable& table) { MDARRAY_TRIGONOMETRY_OPS(MDARRAY_ADD_VECTOR_LOOPS) }

}  // namespace mdarray::MDARRAY_SIMD
