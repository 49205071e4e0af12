// Takes floating-point lanes apart into mantissa and exponent, and puts them together.
#pragma once

#include <limits>

#include "simd/vec.h"

namespace mdarray::MDARRAY_SIMD {

template <FloatVector V>
using Limits = std::numeric_limits<Lane<V>>;

template <FloatVector V>
inline constexpr int kFractionBits = Limits<V>::digits - 1;

template <FloatVector V>
inline constexpr int kExponentBias = Limits<V>::max_exponent - 1;

// Adding this to a number below 2^(kFractionBits - 1) in size rounds it to an integer, which the
// low bits of the sum then hold in two's complement.
template <FloatVector V>
inline constexpr Lane<V> kIntegerShift = uint64_t{3} << (kFractionBits<V> - 1);

template <FloatVector V>
struct NearestInteger {
  V value;
  Bits<V> lowBits;  // Only the lowest kFractionBits - 1 are the integer's.
};

// The integer nearest to a·b, which must be below 2^(kFractionBits - 1) in size.
template <FloatVector V>
MDARRAY_INLINE NearestInteger<V> roundProduct(V a, Lane<V> b) {
  const V shifted = mulAdd(a, splat<V>(b), splat<V>(kIntegerShift<V>));
  return {shifted - kIntegerShift<V>, bitCast<Bits<V>>(shifted)};
}

// 2^k, for an integer k that is the exponent of a normal number.
template <FloatVector V>
MDARRAY_INLINE V powerOfTwo(V k) {
  const V biased = k + (kIntegerShift<V> + kExponentBias<V>);
  return bitCast<V>(bitCast<Bits<V>>(biased) << kFractionBits<V>);
}

template <FloatVector V>
struct Decomposed {
  V mantissa;
  V exponent;
};

// timesPowerOfTwo(v, k) is v·2^k, rounded once even if it is subnormal. v is near 1, and k is an
// integer at most 1.5·kExponentBias in size.
//
// decompose(x) writes x as mantissa·2^exponent with the mantissa in [3/4, 3/2), as logarithms need
// it. Zeros give (1, -∞) and +∞ gives (1, +∞); NaN and negative numbers give a NaN mantissa.
#if defined(MDARRAY_SIMD_AVX512)

MDARRAY_INLINE Vec<double> timesPowerOfTwo(Vec<double> v, Vec<double> k) {
  return _mm512_scalef_pd(v, k);
}
MDARRAY_INLINE Vec<float> timesPowerOfTwo(Vec<float> v, Vec<float> k) {
  return _mm512_scalef_ps(v, k);
}

inline constexpr auto kPositiveOrNan =
    static_cast<_MM_MANTISSA_SIGN_ENUM>(_MM_MANT_SIGN_zero | _MM_MANT_SIGN_nan);

MDARRAY_INLINE Decomposed<Vec<double>> decompose(Vec<double> x) {
  const Vec<double> mantissa = _mm512_getmant_pd(x, _MM_MANT_NORM_p75_1p5, kPositiveOrNan);
  return {mantissa, _mm512_getexp_pd(x) - _mm512_getexp_pd(mantissa)};
}
MDARRAY_INLINE Decomposed<Vec<float>> decompose(Vec<float> x) {
  const Vec<float> mantissa = _mm512_getmant_ps(x, _MM_MANT_NORM_p75_1p5, kPositiveOrNan);
  return {mantissa, _mm512_getexp_ps(x) - _mm512_getexp_ps(mantissa)};
}

#else

template <FloatVector V>
MDARRAY_INLINE V timesPowerOfTwo(V v, V k) {
  const V half = roundProduct(k, 0.5).value;
  return v * powerOfTwo(half) * powerOfTwo(k - half);
}

template <FloatVector V>
MDARRAY_INLINE Decomposed<V> decomposePositiveNormal(V x) {
  using U = Bits<V>;
  const U one = bitCast<U>(splat<V>(1));
  // The offset carries into the exponent field just when the fraction reaches 3/2.
  const U biased = (bitCast<U>(x) + (one - bitCast<U>(splat<V>(0.75)))) >> kFractionBits<V>;
  const V shifted = bitCast<V>(biased | bitCast<U>(splat<V>(kIntegerShift<V>)));
  return {bitCast<V>(bitCast<U>(x) + one - (biased << kFractionBits<V>)),
          shifted - (kIntegerShift<V> + kExponentBias<V>)};
}

template <FloatVector V>
MDARRAY_INLINE Decomposed<V> decompose(V x) {
  const V infinity = splat<V>(Limits<V>::infinity());
  const Mask<V> isTiny = x < Limits<V>::min();
  const uint64_t ordinary = maskBits(x < infinity) & ~maskBits(isTiny);
  if (ordinary == (uint64_t{1} << kLanesOf<V>)-1) [[likely]] {
    return decomposePositiveNormal(x);
  }
  auto [mantissa, exponent] = decomposePositiveNormal(isTiny ? x / Limits<V>::epsilon() : x);
  exponent = isTiny ? exponent - kFractionBits<V> : exponent;
  exponent = x == 0 ? -infinity : (x == infinity ? infinity : exponent);
  return {x >= 0 ? mantissa : splat<V>(Limits<V>::quiet_NaN()), exponent};
}

#endif

}  // namespace mdarray::MDARRAY_SIMD
