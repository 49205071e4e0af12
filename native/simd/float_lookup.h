// Lookup in small tables of floating-point numbers.
#pragma once

#include <bit>

#include "simd/vec.h"

namespace mdarray::MDARRAY_SIMD {

// table[index % Size] in each lane. With AVX-512, a table of one or two vectors (up to 16 doubles
// or 32 floats) takes one instruction; otherwise each lane is a load of its own.
template <class T, size_t Size>
MDARRAY_INLINE Vec<T> lookup(const T (&table)[Size], Bits<Vec<T>> index) {
  static_assert(std::has_single_bit(Size));
  using V = Vec<T>;
#if defined(MDARRAY_SIMD_AVX512)
  if constexpr (sizeof table == sizeof(V) || sizeof table == 2 * sizeof(V)) {
    const V first = load<V>(table);
    const V last = load<V>(table + Size - kLanes<T>);
    const auto selector = bitCast<__m512i>(index);
    if constexpr (sizeof(T) == 8) {
      return _mm512_permutex2var_pd(first, selector, last);
    } else {
      return _mm512_permutex2var_ps(first, selector, last);
    }
  }
#endif
  index &= Size - 1;
  return [&]<size_t... I>(std::index_sequence<I...>) {
    return V{table[index[I]]...};
  }(std::make_index_sequence<kLanes<T>>{});
}

}  // namespace mdarray::MDARRAY_SIMD
