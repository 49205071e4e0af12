// The AVX2 and FMA primitives of simd/vec.h.
#pragma once

#include "simd/partial_by_copy.h"
#include "simd/x86_intrinsics.h"

namespace mdarray::avx2 {

inline constexpr bool kHasFma = true;

MDARRAY_INLINE Vec<double> mulAdd(Vec<double> a, Vec<double> b, Vec<double> c) {
  return _mm256_fmadd_pd(a, b, c);
}
MDARRAY_INLINE Vec<float> mulAdd(Vec<float> a, Vec<float> b, Vec<float> c) {
  return _mm256_fmadd_ps(a, b, c);
}

MDARRAY_INLINE Vec<double> squareRoot(Vec<double> v) { return _mm256_sqrt_pd(v); }
MDARRAY_INLINE Vec<float> squareRoot(Vec<float> v) { return _mm256_sqrt_ps(v); }

template <class M>
MDARRAY_INLINE uint64_t maskBits(M mask) {
  if constexpr (sizeof(Lane<M>) == 8) return _mm256_movemask_pd(bitCast<__m256d>(mask));
  if constexpr (sizeof(Lane<M>) == 4) return _mm256_movemask_ps(bitCast<__m256>(mask));
  const auto v = bitCast<__m256i>(mask);
  if constexpr (sizeof(Lane<M>) == 2) {
    return _mm_movemask_epi8(
        _mm_packs_epi16(_mm256_castsi256_si128(v), _mm256_extracti128_si256(v, 1)));
  }
  return static_cast<uint32_t>(_mm256_movemask_epi8(v));
}

MDARRAY_INLINE Vec<uint8_t> bytesFromBits(uint64_t bits) {
  constexpr int64_t kEachByte = 0x0101010101010101;
  const __m256i spread =
      _mm256_shuffle_epi8(_mm256_set1_epi32(static_cast<int>(bits)),
                          _mm256_setr_epi64x(0, kEachByte, 2 * kEachByte, 3 * kEachByte));
  const __m256i own = _mm256_and_si256(spread, _mm256_set1_epi64x(0x8040201008040201ULL));
  return bitCast<Vec<uint8_t>>(_mm256_min_epu8(own, _mm256_set1_epi8(1)));
}

MDARRAY_INLINE Vec<double> loadWidened(const float* from) {
  return _mm256_cvtps_pd(_mm_loadu_ps(from));
}

MDARRAY_INLINE void storeStreaming(void* to, Vec<uint8_t> v) {
  _mm256_stream_si256(static_cast<__m256i*>(to), bitCast<__m256i>(v));
}

}  // namespace mdarray::avx2
