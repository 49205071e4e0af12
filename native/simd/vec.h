// A thin vector type over the compiler's vector extensions, for *.simd.cpp files alone.
// Such a file is compiled once for each level, into the namespace that MDARRAY_SIMD names.
// Operators work lane by lane; a comparison gives a mask, and `mask ? a : b` selects.
#pragma once

#include <cstdint>
#include <cstring>
#include <type_traits>
#include <utility>

#define MDARRAY_INLINE [[gnu::always_inline]] inline

namespace mdarray::MDARRAY_SIMD {

#if defined(MDARRAY_SIMD_AVX512)
inline constexpr int kVectorBytes = 64;
#elif defined(MDARRAY_SIMD_AVX2)
inline constexpr int kVectorBytes = 32;
#else
inline constexpr int kVectorBytes = 16;
#endif

template <class T>
inline constexpr int kLanes = kVectorBytes / static_cast<int>(sizeof(T));

template <class T, int Lanes>
struct VectorOf {
  typedef T type __attribute__((vector_size(sizeof(T) * Lanes)));
};

template <class T, int Lanes = kLanes<T>>
using Vec = typename VectorOf<T, Lanes>::type;

template <class V>
using Lane = std::remove_cvref_t<decltype(std::declval<V>()[0])>;

template <class V>
inline constexpr int kLanesOf = sizeof(V) / sizeof(Lane<V>);

// Signed integers as wide as V's lanes: all ones where a comparison holds, else zero.
template <class V>
using Mask = decltype(V{} == V{});

// Unsigned integers as wide as V's lanes.
template <class V>
using Bits = Vec<std::make_unsigned_t<Lane<Mask<V>>>, kLanesOf<V>>;

template <class V>
concept FloatVector = std::is_floating_point_v<Lane<V>>;

template <class To, class From>
MDARRAY_INLINE To bitCast(From from) {
  return __builtin_bit_cast(To, from);
}

template <class V>
MDARRAY_INLINE V splat(Lane<V> value) {
  return value - V{};  // Unlike adding to zero, this keeps the sign of -0.
}

// 0, 1, 2, …
template <class V>
MDARRAY_INLINE V laneIndices() {
  return []<size_t... I>(std::index_sequence<I...>) {
    return V{static_cast<Lane<V>>(I)...};
  }(std::make_index_sequence<kLanesOf<V>>{});
}

// Lane i takes the value of lane i ^ Distance.
template <int Distance, class V>
MDARRAY_INLINE V swapLanes(V v) {
  return [v]<size_t... I>(std::index_sequence<I...>) {
    return __builtin_shufflevector(v, v, (I ^ Distance)...);
  }(std::make_index_sequence<kLanesOf<V>>{});
}

template <class V>
MDARRAY_INLINE V load(const void* from) {
  V v;
  std::memcpy(&v, from, sizeof v);
  return v;
}

template <class V>
MDARRAY_INLINE void store(void* to, V v) {
  std::memcpy(to, &v, sizeof v);
}

}  // namespace mdarray::MDARRAY_SIMD

// Each of these gives, for whole vectors:
//   kHasFma, mulAdd(a, b, c)   a·b + c, with one rounding if kHasFma
//   squareRoot(v)
//   maskBits(mask)             one bit for each lane
//   bytesFromBits(bits)        a vector of bytes, 1 where the bit is set and else 0
//   loadWidened(floats)        a vector of doubles
//   loadBytes, storeBytes      the first bytes of a vector, touching no others; the rest read as 0
//   storeStreaming(to, bytes)  an aligned store that passes the cache by, where there is one
#if defined(MDARRAY_SIMD_AVX512)
#include "simd/avx512.h"
#elif defined(MDARRAY_SIMD_AVX2)
#include "simd/avx2.h"
#elif defined(__x86_64__)
#include "simd/sse2.h"
#else
#include "simd/neon.h"
#endif

namespace mdarray::MDARRAY_SIMD {

template <class V>
MDARRAY_INLINE V loadPartial(const void* from, int64_t lanes) {
  return bitCast<V>(loadBytes(from, static_cast<size_t>(lanes) * sizeof(Lane<V>)));
}

template <class V>
MDARRAY_INLINE void storePartial(void* to, V v, int64_t lanes) {
  storeBytes(to, bitCast<Vec<uint8_t>>(v), static_cast<size_t>(lanes) * sizeof(Lane<V>));
}

template <class M>
MDARRAY_INLINE bool anyLane(M mask) {
  return maskBits(mask) != 0;
}

template <FloatVector V>
MDARRAY_INLINE Bits<V> signBit(V v) {
  return bitCast<Bits<V>>(v) & bitCast<Bits<V>>(splat<V>(-0.0F));
}

template <FloatVector V>
MDARRAY_INLINE V magnitude(V v) {
  return bitCast<V>(bitCast<Bits<V>>(v) & ~bitCast<Bits<V>>(splat<V>(-0.0F)));
}

template <FloatVector V>
MDARRAY_INLINE V copySign(V size, V sign) {
  return bitCast<V>(bitCast<Bits<V>>(magnitude(size)) | signBit(sign));
}

// The larger and the smaller of two lanes; NaN if either is.
template <class V>
MDARRAY_INLINE V larger(V a, V b) {
  const V ordered = a > b ? a : b;
  if constexpr (FloatVector<V>) return a != a ? a : ordered;
  return ordered;
}

template <class V>
MDARRAY_INLINE V smaller(V a, V b) {
  const V ordered = a < b ? a : b;
  if constexpr (FloatVector<V>) return a != a ? a : ordered;
  return ordered;
}

}  // namespace mdarray::MDARRAY_SIMD
