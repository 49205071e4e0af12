// Rounds to whole numbers, or to decimal places.
#pragma once

#include <limits>

#include "kernels/elementwise/complex_vector.h"

namespace mdarray::MDARRAY_SIMD {

// From here on, every floating-point number is whole.
template <FloatVector V>
inline constexpr Lane<V> kAllWhole = 1 / std::numeric_limits<Lane<V>>::epsilon();

// Halves go to the even neighbour. The addition itself does the rounding.
template <FloatVector V>
MDARRAY_INLINE V nearestWhole(V v) {
  const V size = magnitude(v);
  return size < kAllWhole<V> ? copySign(size + kAllWhole<V> - kAllWhole<V>, v) : v;
}

template <class R>
MDARRAY_INLINE ComplexVec<R> nearestWhole(ComplexVec<R> z) {
  return {nearestWhole(z.parts)};
}

template <FloatVector V>
MDARRAY_INLINE V wholeBelow(V v) {
  const V nearest = nearestWhole(v);
  return nearest > v ? nearest - 1 : nearest;
}

// `scale` is 10^|digits| with the sign of digits, and may be infinite. Only its first lane counts.
template <FloatVector V>
MDARRAY_INLINE V roundDecimal(V v, V scale) {
  const bool isCoarse = scale[0] < 0;
  const V power = magnitude(splat<V>(scale[0]));
  const V scaled = isCoarse ? v / power : v * power;
  const V whole = nearestWhole(scaled);
  const V rounded = isCoarse ? (whole == 0 ? whole : whole * power) : whole / power;
  // A number with no digits to lose stays as it is, even if scaling it overflowed.
  return magnitude(scaled) < 2 * kAllWhole<V> ? rounded : v;
}

template <class R>
MDARRAY_INLINE ComplexVec<R> roundDecimal(ComplexVec<R> z, ComplexVec<R> scale) {
  return {roundDecimal(z.parts, scale.parts)};
}

// Clears the last `places` decimal digits, with halves going to the even neighbour.
template <std::integral T>
T roundDecimal(T a, T places) {
  constexpr uint64_t kMostPlaces = std::numeric_limits<uint64_t>::digits10;
  if (static_cast<uint64_t>(places) > kMostPlaces) return 0;
  uint64_t unit = 1;
  for (T i = 0; i < places; ++i) unit *= 10;
  const uint64_t size = a > 0 ? static_cast<uint64_t>(a) : -static_cast<uint64_t>(a);
  const uint64_t below = size % unit;
  const uint64_t above = unit - below;
  const bool goesUp = below > above || (below == above && size / unit % 2 == 1);
  const uint64_t rounded = goesUp ? size + above : size - below;
  return static_cast<T>(a > 0 ? rounded : -rounded);
}

}  // namespace mdarray::MDARRAY_SIMD
