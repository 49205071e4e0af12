#include "kernels/elementwise/loops.h"
#include "kernels/math/erf.h"
#include "kernels/math/exp.h"
#include "kernels/math/hyperbolic.h"
#include "kernels/math/log.h"
#include "kernels/math/pow.h"

namespace mdarray::MDARRAY_SIMD {
namespace {

// On a complex number, these names find the standard library's functions unless we have our own.
MDARRAY_FUNCTOR(Exp, (V x), exp(x));
MDARRAY_FUNCTOR(Expm1, (V x), expm1(x));
MDARRAY_FUNCTOR(Log, (V x), log(x));
MDARRAY_FUNCTOR(Log1p, (V x), log1p(x));
MDARRAY_FUNCTOR(Log2, (V x), log2(x));
MDARRAY_FUNCTOR(Log10, (V x), log10(x));
MDARRAY_FUNCTOR(Sinh, (V x), sinh(x));
MDARRAY_FUNCTOR(Cosh, (V x), cosh(x));
MDARRAY_FUNCTOR(Tanh, (V x), tanh(x));
MDARRAY_FUNCTOR(Erf, (V x), erf(x));
MDARRAY_FUNCTOR(Pow, (V x, V y), power(x, y));

MDARRAY_FUNCTOR(PowTwo, (V x), (x * x));
MDARRAY_FUNCTOR(PowMinusOne, (V x), 1 / x);
// Unlike the square root, this is +0 at -0 and +∞ at -∞.
MDARRAY_FUNCTOR(PowHalf, (V x), x == -Limits<V>::infinity() ? -x : squareRoot(x + 0));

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
      store(out, powerFromLog(bases.next(), exponents.next(), logs[i]));
    }
  }
  if (count > 0) storePartial(out, power(bases.last(count), exponents.last(count)), count);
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

void addExponentialLoops(OpTable& table) {
  MDARRAY_EXPONENTIAL_OPS(MDARRAY_ADD_LOOPS)
  Op& pow = table[static_cast<size_t>(OpId::kPow)];
  pow.loops[indexOf(kDTypeOf<float>)] = powLoop<float>;
  pow.loops[indexOf(kDTypeOf<double>)] = powLoop<double>;
}

}  // namespace mdarray::MDARRAY_SIMD
