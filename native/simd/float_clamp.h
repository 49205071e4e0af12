#pragma once

#include "simd/vec.h"

namespace mdarray::MDARRAY_SIMD {

// x, kept within ±limit. NaN stays: x86 returns the second operand if either is NaN. GCC compiles
// the same thing written with ?: to comparisons and blends, which take far longer.
template <FloatVector V>
MDARRAY_INLINE V clampMagnitude(V x, Lane<V> limit) {
  const V high = splat<V>(limit);
  const V low = -high;
#if defined(MDARRAY_SIMD_AVX512)
#define MDARRAY_CLAMP(type) _mm512_max_##type(low, _mm512_min_##type(high, x))
#elif defined(MDARRAY_SIMD_AVX2)
#define MDARRAY_CLAMP(type) _mm256_max_##type(low, _mm256_min_##type(high, x))
#elif defined(__x86_64__)
#define MDARRAY_CLAMP(type) _mm_max_##type(low, _mm_min_##type(high, x))
#else
#define MDARRAY_CLAMP(type) larger(smaller(x, high), low)
#endif
  if constexpr (sizeof(Lane<V>) == 8) {
    return MDARRAY_CLAMP(pd);
  } else {
    return MDARRAY_CLAMP(ps);
  }
#undef MDARRAY_CLAMP
}

}  // namespace mdarray::MDARRAY_SIMD
