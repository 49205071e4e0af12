// Writes an angle as k · π/2 + r, where k is the integer nearest to x / (π/2).
#pragma once

#include "kernels/math/double_word.h"
#include "kernels/math/polynomial.h"
#include "kernels/math/trigonometry_constants.h"

namespace mdarray::MDARRAY_SIMD {

template <FloatVector V>
struct QuarterTurns {
  Bits<V> count;       // k, of which only the low bits are kept.
  DoubleWord<V> rest;  // r. Where it is tiny, `lo` need not be small beside `hi`.
};

// Cody and Waite's reduction, for x from 0 to kReducible.
template <FloatVector V>
MDARRAY_INLINE QuarterTurns<V> reduceModerate(V x) {
  using C = TrigonometryConstants<Lane<V>>;
  const auto [k, count] = roundProduct(x, C::kTwoOverPi);
  // Nothing is rounded before `lo`: `first` has few enough digits, and it is a multiple of the last
  // place of `second.hi`, which serves orderedSum as well as being the larger does.
  const V first = residual(x, k, splat<V>(C::kHalfPi[0]));
  const DoubleWord<V> second = exactProduct(k, splat<V>(-C::kHalfPi[1]));
  const DoubleWord<V> sum = orderedSum(first, second.hi);
  return {count, {sum.hi, mulAdd(k, -C::kHalfPi[2], sum.lo + second.lo)}};
}

// x / (π/2) modulo 4, with 126 bits after the point, for a finite x above kReducible. As Payne and
// Hanek saw, 192 bits of 2/π are enough: earlier ones add multiples of 4, and later ones too
// little.
template <class T>
__uint128_t fixedPointQuarterTurns(T x) {
  constexpr uint64_t kLeadingOne = uint64_t{1} << 52;
  const auto bits = bitCast<uint64_t>(static_cast<double>(x));
  const __uint128_t mantissa = bits % kLeadingOne + kLeadingOne;
  const int exponent = static_cast<int>(bits >> 52) - 1075;  // x = mantissa · 2^exponent

  // The table has 64 bits before the point, and the window starts at the one worth 2^(1 -
  // exponent).
  const int start = exponent + 62;
  const auto window = [start](int word) {
    const auto* pair = TrigonometryConstants<T>::kTwoOverPiBits + start / 64 + word;
    return static_cast<uint64_t>((__uint128_t{pair[0]} << 64 | pair[1]) >> (64 - start % 64));
  };
  return (mantissa * window(0) << 64) + mantissa * window(1) + (mantissa * window(2) >> 64);
}

// Reduces the finite lanes above kReducible one by one, and the others as reduceModerate does. The
// C library is no substitute: glibc's sin is off by thousands of ULP next to some huge multiples of
// π.
template <FloatVector V>
[[gnu::noinline]] QuarterTurns<V> reduceAny(V x) {
  using T = Lane<V>;
  using C = TrigonometryConstants<T>;
  auto [count, rest] = reduceModerate(x);
  const Mask<V> isHuge = (x > C::kReducible) & (x <= Limits<V>::max());
  DoubleWord<V> fraction{};
  for (int i = 0; i < kLanesOf<V>; ++i) {
    if (!isHuge[i]) continue;
    const __uint128_t turns = fixedPointQuarterTurns<T>(x[i]);
    const __uint128_t nearest = (turns + (__uint128_t{1} << 125)) >> 126;
    const auto remainder = static_cast<__int128_t>(turns - (nearest << 126));
    const auto hi = static_cast<T>(remainder);
    count[i] = static_cast<uint32_t>(nearest);
    fraction.hi[i] = hi * T{0x1p-126};
    fraction.lo[i] = static_cast<T>(remainder - static_cast<__int128_t>(hi)) * T{0x1p-126};
  }
  const DoubleWord<V> halfPi{splat<V>(C::kHalfPi[0]), splat<V>(C::kHalfPi[1])};
  const DoubleWord<V> product = fraction * halfPi;
  const DoubleWord<V> angle = orderedSum(product.hi, product.lo);
  return {count, {isHuge ? angle.hi : rest.hi, isHuge ? angle.lo : rest.lo}};
}

// x must not be negative. Infinity and NaN leave a rest of NaN.
template <FloatVector V>
MDARRAY_INLINE QuarterTurns<V> quarterTurns(V x) {
  if (anyLane(x > TrigonometryConstants<Lane<V>>::kReducible)) [[unlikely]] {
    // Copying the members keeps the usual path's result out of memory.
    const auto [count, rest] = reduceAny(x);
    return {count, {rest.hi, rest.lo}};
  }
  return reduceModerate(x);
}

}  // namespace mdarray::MDARRAY_SIMD
