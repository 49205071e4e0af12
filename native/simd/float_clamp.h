// Bounds on floating-point lanes. NaN stays: x86 returns the second operand if either is NaN. GCC
// compiles the same thing written with ?: to comparisons and blends, which take far longer.
#pragma once

#include "simd/vec.h"

namespace mdarray::MDARRAY_SIMD {

#if defined(MDARRAY_SIMD_AVX512)
#define MDARRAY_BOUND(x86, portable, type) _mm512_##x86##_##type
#elif defined(MDARRAY_SIMD_AVX2)
#define MDARRAY_BOUND(x86, portable, type) _mm256_##x86##_##type
#elif defined(__x86_64__)
#define MDARRAY_BOUND(x86, portable, type) _mm_##x86##_##type
#else
#define MDARRAY_BOUND(x86, portable, type) portable
#endif

template <FloatVector V>
MDARRAY_INLINE V atMost(V x, Lane<V> limit) {
  if constexpr (sizeof(Lane<V>) == 8) {
    return MDARRAY_BOUND(min, smaller, pd)(splat<V>(limit), x);
  } else {
    return MDARRAY_BOUND(min, smaller, ps)(splat<V>(limit), x);
  }
}

template <FloatVector V>
MDARRAY_INLINE V atLeast(V x, Lane<V> limit) {
  if constexpr (sizeof(Lane<V>) == 8) {
    return MDARRAY_BOUND(max, larger, pd)(splat<V>(limit), x);
  } else {
    return MDARRAY_BOUND(max, larger, ps)(splat<V>(limit), x);
  }
}

#undef MDARRAY_BOUND

template <FloatVector V>
MDARRAY_INLINE V clampMagnitude(V x, Lane<V> limit) {
  return atLeast(atMost(x, limit), -limit);
}

}  // namespace mdarray::MDARRAY_SIMD
