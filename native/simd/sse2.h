// The SSE2 primitives of simd/vec.h.
#pragma once

#include <emmintrin.h>

#include "simd/partial_by_copy.h"

namespace mdarray::baseline {

inline constexpr bool kHasFma = false;

template <FloatVector V>
MDARRAY_INLINE V mulAdd(V a, V b, V c) {
  return a * b + c;
}

MDARRAY_INLINE Vec<double> squareRoot(Vec<double> v) { return _mm_sqrt_pd(v); }
MDARRAY_INLINE Vec<float> squareRoot(Vec<float> v) { return _mm_sqrt_ps(v); }

template <class M>
MDARRAY_INLINE uint64_t maskBits(M mask) {
  if constexpr (sizeof(Lane<M>) == 8) return _mm_movemask_pd(bitCast<__m128d>(mask));
  if constexpr (sizeof(Lane<M>) == 4) return _mm_movemask_ps(bitCast<__m128>(mask));
  const auto v = bitCast<__m128i>(mask);
  if constexpr (sizeof(Lane<M>) == 2) {
    return _mm_movemask_epi8(_mm_packs_epi16(v, _mm_setzero_si128()));
  }
  return _mm_movemask_epi8(v);
}

MDARRAY_INLINE Vec<uint8_t> bytesFromBits(uint64_t bits) {
  const Vec<uint64_t> spread =
      Vec<uint64_t>{(bits & 0xFF) * 0x0101010101010101, (bits >> 8 & 0xFF) * 0x0101010101010101};
  const auto own = bitCast<__m128i>(spread & 0x8040201008040201);
  return bitCast<Vec<uint8_t>>(_mm_min_epu8(own, _mm_set1_epi8(1)));
}

MDARRAY_INLINE Vec<double> loadWidened(const float* from) {
  return _mm_cvtps_pd(bitCast<__m128>(_mm_loadu_si64(from)));
}

MDARRAY_INLINE void storeStreaming(void* to, Vec<uint8_t> v) {
  _mm_stream_si128(static_cast<__m128i*>(to), bitCast<__m128i>(v));
}

}  // namespace mdarray::baseline
