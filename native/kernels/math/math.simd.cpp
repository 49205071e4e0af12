#include "kernels/elementwise/vector_loop.h"
#include "kernels/math/erf.h"
#include "kernels/math/exp.h"
#include "kernels/math/hyperbolic.h"
#include "kernels/math/log.h"
#include "kernels/math/pow.h"

namespace mdarray::MDARRAY_SIMD {
namespace {

MDARRAY_FUNCTOR(PowTwo, (V x), x* x);
MDARRAY_FUNCTOR(PowMinusOne, (V x), 1 / x);

// One vector's chain of dependent operations is too long for the processor to overlap it with the
// next one's, so a block's logarithms are taken first and its exponentials after.
template <class T>
void powInBlocks(T* out, const LoopInput* inputs, int64_t count) {
  using V = Vec<T>;
  constexpr int64_t kBlockVectors = 32;
  V copies[2];
  VectorReader<T> bases(inputs[0], copies[0]);
  VectorReader<T> exponents(inputs[1], copies[1]);
  while (count >= kLanes<T>) {
    const int64_t vectors = count < kBlockVectors * kLanes<T> ? count / kLanes<T> : kBlockVectors;
    DoubleWord<V> logs[kBlockVectors];
    VectorReader<T> ahead = bases;
    for (int64_t i = 0; i < vectors; ++i) logs[i] = preciseLog(magnitude(ahead.next()));
    for (int64_t i = 0; i < vectors; ++i, out += kLanes<T>, count -= kLanes<T>) {
      store(out, Pow::fromLog(bases.next(), exponents.next(), logs[i]));
    }
  }
  if (count > 0) storePartial(out, Pow::apply(bases.last(count), exponents.last(count)), count);
}

// The commonest scalar exponents take one correctly rounded instruction.
template <class T>
void powLoop(void* out, const LoopInput* inputs, int64_t count) {
  constexpr ResultRule kSame = ResultRule::kSame;
  if (inputs[1].repeats) {
    const T exponent = *static_cast<const T*>(inputs[1].data);
    if (exponent == 2) return vectorLoop<PowTwo, T, kSame, 0>(out, inputs, count);
    if (exponent == T{0.5}) return vectorLoop<PowHalf, T, kSame, 0>(out, inputs, count);
    if (exponent == -1) return vectorLoop<PowMinusOne, T, kSame, 0>(out, inputs, count);
  }
  powInBlocks(static_cast<T*>(out), inputs, count);
}

}  // namespace

void addMathLoops(OpTable& table) {
  MDARRAY_MATH_OPS(MDARRAY_ADD_VECTOR_LOOPS)
  Op& pow = table[static_cast<size_t>(OpId::kPow)];
  pow.loops[indexOf(kDTypeOf<float>)] = powLoop<float>;
  pow.loops[indexOf(kDTypeOf<double>)] = powLoop<double>;
}

}  // namespace mdarray::MDARRAY_SIMD
