// The AVX-512 (F, DQ, BW, VL) primitives of simd/vec.h.
#pragma once

#include "simd/x86_intrinsics.h"

namespace mdarray::avx512 {

inline constexpr bool kHasFma = true;

MDARRAY_INLINE Vec<double> mulAdd(Vec<double> a, Vec<double> b, Vec<double> c) {
  return _mm512_fmadd_pd(a, b, c);
}
MDARRAY_INLINE Vec<float> mulAdd(Vec<float> a, Vec<float> b, Vec<float> c) {
  return _mm512_fmadd_ps(a, b, c);
}

MDARRAY_INLINE Vec<double> squareRoot(Vec<double> v) { return _mm512_sqrt_pd(v); }
MDARRAY_INLINE Vec<float> squareRoot(Vec<float> v) { return _mm512_sqrt_ps(v); }

template <class M>
MDARRAY_INLINE uint64_t maskBits(M mask) {
  const auto v = bitCast<__m512i>(mask);
  if constexpr (sizeof(Lane<M>) == 8) return _mm512_movepi64_mask(v);
  if constexpr (sizeof(Lane<M>) == 4) return _mm512_movepi32_mask(v);
  if constexpr (sizeof(Lane<M>) == 2) return _mm512_movepi16_mask(v);
  return _mm512_movepi8_mask(v);
}

MDARRAY_INLINE Vec<uint8_t> bytesFromBits(uint64_t bits) {
  return bitCast<Vec<uint8_t>>(_mm512_maskz_set1_epi8(bits, 1));
}

MDARRAY_INLINE Vec<double> loadWidened(const float* from) {
  return _mm512_cvtps_pd(_mm256_loadu_ps(from));
}

MDARRAY_INLINE Vec<uint8_t> loadBytes(const void* from, size_t count) {
  return bitCast<Vec<uint8_t>>(_mm512_maskz_loadu_epi8(_bzhi_u64(~0ULL, count), from));
}

MDARRAY_INLINE void storeBytes(void* to, Vec<uint8_t> v, size_t count) {
  _mm512_mask_storeu_epi8(to, _bzhi_u64(~0ULL, count), bitCast<__m512i>(v));
}

MDARRAY_INLINE void storeStreaming(void* to, Vec<uint8_t> v) {
  _mm512_stream_si512(static_cast<__m512i*>(to), bitCast<__m512i>(v));
}

}  // namespace mdarray::avx512
