// Moves lanes of 32-bit and 64-bit integers by masks known only at run time. AVX2 and AVX-512 only.
#pragma once

#include <array>

#include "simd/vec.h"

namespace mdarray::MDARRAY_SIMD {

// For each mask, the eight source positions, four bits each, that put its lanes first. A lane is
// `Parts` positions wide.
template <int Lanes, int Parts>
inline constexpr auto kGroupingOrders = [] {
  std::array<uint32_t, 1 << Lanes> orders{};
  for (uint32_t mask = 0; mask < orders.size(); ++mask) {
    int next = 0;
    for (const uint32_t wanted : {1, 0}) {
      for (uint32_t part = 0; part < Lanes * Parts; ++part) {
        if ((mask >> (part / Parts) & 1) == wanted) orders[mask] |= part << (4 * next++);
      }
    }
  }
  return orders;
}();

// Each level gives:
//   lessBits(a, b)               one bit for each lane where a < b
//   groupLanes(v, bits)          the lanes whose bits are set, in their order, then the others
//   loadFirst(from, count, pad)  `count` lanes, then those of `pad`; any count is allowed
//   storeFirst(to, v, count)
#if defined(MDARRAY_SIMD_AVX512)

template <class V>
MDARRAY_INLINE uint32_t lessBits(V a, V b) {
  const auto x = bitCast<__m512i>(a);
  const auto y = bitCast<__m512i>(b);
  uint32_t bits = kLanesOf<V> == 8 ? _mm512_cmplt_epi64_mask(x, y) : _mm512_cmplt_epi32_mask(x, y);
  // GCC 12 may spill such a mask as one byte and reload it as four. This widens it in a register.
  asm("" : "+r"(bits));
  return bits;
}

template <class V>
MDARRAY_INLINE V groupLanes(V v, uint32_t bits) {
  if constexpr (kLanesOf<V> == 8) {
    // With eight lanes, one permutation from a table is cheaper than compressing twice.
    const auto order = bitCast<V>(splat<Vec<uint32_t>>(kGroupingOrders<8, 1>[bits]));
    const auto sources = bitCast<__m512i>(order >> (4 * laneIndices<V>()));
    return bitCast<V>(_mm512_permutexvar_epi64(sources, bitCast<__m512i>(v)));
  } else {
    const auto lanes = bitCast<__m512i>(v);
    const __m512i others = _mm512_maskz_compress_epi32(~bits, lanes);
    const __m512i atEnd = _mm512_permutexvar_epi32(bitCast<__m512i>(15 - laneIndices<V>()), others);
    return bitCast<V>(_mm512_mask_compress_epi32(atEnd, bits, lanes));
  }
}

MDARRAY_INLINE uint32_t firstBits(int count) { return _bzhi_u32(~0U, count < 0 ? 0 : count); }

template <class V>
MDARRAY_INLINE V loadFirst(const void* from, int count, V pad) {
  const auto rest = bitCast<__m512i>(pad);
  return bitCast<V>(kLanesOf<V> == 8 ? _mm512_mask_loadu_epi64(rest, firstBits(count), from)
                                     : _mm512_mask_loadu_epi32(rest, firstBits(count), from));
}

template <class V>
MDARRAY_INLINE void storeFirst(void* to, V v, int count) {
  if constexpr (kLanesOf<V> == 8) {
    _mm512_mask_storeu_epi64(to, firstBits(count), bitCast<__m512i>(v));
  } else {
    _mm512_mask_storeu_epi32(to, firstBits(count), bitCast<__m512i>(v));
  }
}

#else

template <class V>
MDARRAY_INLINE uint32_t lessBits(V a, V b) {
  return maskBits(a < b);
}

template <class V>
MDARRAY_INLINE V groupLanes(V v, uint32_t bits) {
  using Words = Vec<uint32_t>;
  const Words order = splat<Words>(kGroupingOrders<kLanesOf<V>, 8 / kLanesOf<V>>[bits]);
  const auto sources = bitCast<__m256i>(order >> (4 * laneIndices<Words>()));
  return bitCast<V>(_mm256_permutevar8x32_epi32(bitCast<__m256i>(v), sources));
}

template <class V>
MDARRAY_INLINE V loadFirst(const void* from, int count, V pad) {
  const auto isLoaded = laneIndices<V>() < count;
  const __m256i v =
      _mm256_maskload_epi32(static_cast<const int*>(from), bitCast<__m256i>(isLoaded));
  return isLoaded ? bitCast<V>(v) : pad;
}

template <class V>
MDARRAY_INLINE void storeFirst(void* to, V v, int count) {
  _mm256_maskstore_epi32(static_cast<int*>(to), bitCast<__m256i>(laneIndices<V>() < count),
                         bitCast<__m256i>(v));
}

#endif

}  // namespace mdarray::MDARRAY_SIMD
