#include "kernels/elementwise/vector_loop.h"

namespace mdarray::MDARRAY_SIMD {
namespace {

MDARRAY_FUNCTOR(Add, (V a, V b), a + b);
MDARRAY_FUNCTOR(Sub, (V a, V b), a - b);
MDARRAY_FUNCTOR(Mul, (V a, V b), a* b);
MDARRAY_FUNCTOR(Div, (V a, V b), a / b);
MDARRAY_FUNCTOR(Neg, (V a), -a);
MDARRAY_FUNCTOR(Sqrt, (V a), squareRoot(a));

}  // namespace

void addArithmeticLoops(OpTable& table) { MDARRAY_ARITHMETIC_OPS(MDARRAY_ADD_VECTOR_LOOPS) }

}  // namespace mdarray::MDARRAY_SIMD
