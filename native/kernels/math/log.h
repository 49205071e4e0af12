// log(x) = k · ln 2 + log(1 + f), where x = 2^k · (1 + f) and f is in [-1/4, 1/2).
#pragma once

#include <complex>

#include "kernels/math/double_word.h"
#include "kernels/math/log_constants.h"
#include "kernels/math/polynomial.h"
#include "simd/float_clamp.h"
#include "simd/float_exponent.h"

namespace mdarray::MDARRAY_SIMD {

// log(1 + f) - f + addend, for f in [-1/4, 1/2] and a small addend.
template <FloatVector V>
MDARRAY_INLINE V logTail(V f, V addend) {
  using C = LogConstants<Lane<V>>;
  if constexpr (sizeof(Lane<V>) == 4) {
    return mulAdd(f * f, polynomial(f, C::kTail), addend);
  } else {
    // A polynomial in f would need over twenty terms, so this is 2 atanh(s). Writing 2s as
    // f - f²/2 + s·f²/2 leaves the rounding error of s in a third-order term.
    const V s = f / (2 + f);
    const V z = s * s;
    const V halfSquare = 0.5 * f * f;
    return mulAdd(s, mulAdd(z, polynomial(z, C::kTail), halfSquare), addend - halfSquare);
  }
}

// log(2^exponent · (1 + f))
template <FloatVector V>
MDARRAY_INLINE V naturalLog(V exponent, V f) {
  using C = LogConstants<Lane<V>>;
  static_assert(C::kLn2[1] > 0, "An infinite exponent must not meet its negative");
  return mulAdd(exponent, C::kLn2[0], f + logTail(f, exponent * C::kLn2[1]));
}

// log(1 + f) · factor + addend, for a factor in two parts and a small addend.
template <FloatVector V>
MDARRAY_INLINE DoubleWord<V> scaledLog(V f, const Lane<V> (&factor)[2], V addend) {
  const V small = mulAdd(logTail(f, V{}), factor[0], mulAdd(f, factor[1], addend));
  const DoubleWord<V> product = exactProduct(f, splat<V>(factor[0]));
  return {product.hi, product.lo + small};
}

template <FloatVector V>
MDARRAY_INLINE V log(V x) {
  const auto [mantissa, exponent] = decompose(x);
  return naturalLog(exponent, mantissa - 1);
}

template <FloatVector V>
MDARRAY_INLINE V log1p(V x) {
  const V sum = 1 + x;
  const auto [mantissa, exponent] = decompose(sum);
  // What rounding took from the sum fits into f, which is smaller than the mantissa.
  const V lost = timesPowerOfTwo(x - (sum - 1), -exponent);
  const V f = (mantissa - 1) + (magnitude(exponent) < Limits<V>::infinity() ? lost : V{});
  return copySign(naturalLog(exponent, f), x);
}

// log|1 + z| = log1p(2x + x² + y²) / 2, which keeps the digits that 1 + z would lose.
template <class R>
std::complex<R> log1p(std::complex<R> z) {
  const R x = z.real();
  const R y = z.imag();
  if (!(std::abs(x) < R{0.5} && std::abs(y) < R{0.5})) return std::log(z + R{1});
  return {std::log1p(x * (2 + x) + y * y) / 2, std::atan2(y, 1 + x)};
}

template <FloatVector V>
MDARRAY_INLINE V log2(V x) {
  const auto [mantissa, exponent] = decompose(x);
  const DoubleWord<V> fraction = scaledLog(mantissa - 1, LogConstants<Lane<V>>::kLog2E, V{});
  return (exponent + fraction.hi) + fraction.lo;
}

template <class R>
std::complex<R> log2(std::complex<R> z) {
  return std::log(z) / std::log(R{2});
}

template <FloatVector V>
MDARRAY_INLINE V log10(V x) {
  using C = LogConstants<Lane<V>>;
  static_assert(C::kLog10Of2[1] > 0, "An infinite exponent must keep its sign");
  const auto [mantissa, exponent] = decompose(x);
  const DoubleWord<V> fraction = scaledLog(mantissa - 1, C::kLog10E, exponent * C::kLog10Of2[1]);
  // One final rounding makes powers of ten exact. An infinite exponent arrives by fraction.lo.
  const V whole = clampMagnitude(exponent, 2 * kExponentBias<V>) * C::kLog10Of2[0];
  const DoubleWord<V> leading = orderedSum(whole, fraction.hi);
  return leading.hi + (leading.lo + fraction.lo);
}

}  // namespace mdarray::MDARRAY_SIMD
