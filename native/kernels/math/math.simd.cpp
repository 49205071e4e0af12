#include "kernels/elementwise/vector_loop.h"
#include "kernels/math/exp.h"
#include "kernels/math/log.h"

namespace mdarray::MDARRAY_SIMD {

void addMathLoops(OpTable& table) { MDARRAY_MATH_OPS(MDARRAY_ADD_VECTOR_LOOPS) }

}  // namespace mdarray::MDARRAY_SIMD
