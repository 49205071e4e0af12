// The AArch64 NEON primitives of simd/vec.h.
#pragma once

#include <arm_neon.h>

#include "simd/partial_by_copy.h"

namespace mdarray::baseline {

inline constexpr bool kHasFma = true;

MDARRAY_INLINE Vec<double> mulAdd(Vec<double> a, Vec<double> b, Vec<double> c) {
  return vfmaq_f64(c, a, b);
}
MDARRAY_INLINE Vec<float> mulAdd(Vec<float> a, Vec<float> b, Vec<float> c) {
  return vfmaq_f32(c, a, b);
}

MDARRAY_INLINE Vec<double> squareRoot(Vec<double> v) { return vsqrtq_f64(v); }
MDARRAY_INLINE Vec<float> squareRoot(Vec<float> v) { return vsqrtq_f32(v); }

template <class M>
MDARRAY_INLINE uint64_t maskBits(M mask) {
  using U = Bits<M>;
  const U weighted = bitCast<U>(mask) & (splat<U>(1) << (laneIndices<U>() & 7));
  if constexpr (sizeof(Lane<M>) == 8) return vaddvq_u64(bitCast<uint64x2_t>(weighted));
  if constexpr (sizeof(Lane<M>) == 4) return vaddvq_u32(bitCast<uint32x4_t>(weighted));
  if constexpr (sizeof(Lane<M>) == 2) return vaddvq_u16(bitCast<uint16x8_t>(weighted));
  const auto bytes = bitCast<uint8x16_t>(weighted);
  return vaddv_u8(vget_low_u8(bytes)) | vaddv_u8(vget_high_u8(bytes)) << 8;
}

MDARRAY_INLINE Vec<uint8_t> bytesFromBits(uint64_t bits) {
  const auto spread = bitCast<Vec<uint8_t>>(vcombine_u8(vdup_n_u8(bits), vdup_n_u8(bits >> 8)));
  return spread >> (laneIndices<Vec<uint8_t>>() & 7) & 1;
}

MDARRAY_INLINE Vec<double> loadWidened(const float* from) { return vcvt_f64_f32(vld1_f32(from)); }

MDARRAY_INLINE void storeStreaming(void* to, Vec<uint8_t> v) { store(to, v); }

}  // namespace mdarray::baseline
