// The arithmetic of a product of matrices of T, on numbers or on vectors, for *.simd.cpp files.
// Booleans are bytes, of which any but 0 is true: so the lesser is "and", and a bitwise or is "or".
#pragma once

#include "kernels/dtype.h"
#include "simd/vec.h"

namespace mdarray::linalg::MDARRAY_SIMD {

template <class T, class V>
MDARRAY_INLINE V plus(V a, V b) {
  if constexpr (kIs<T, kBools>) return a | b;
  return a + b;
}

template <class T, class V>
MDARRAY_INLINE V addProduct(V sum, V a, V b) {
  if constexpr (kIs<T, kBools>) return sum | (a < b ? a : b);
  return sum + a * b;
}

// A sum as it is stored.
template <class T, class V>
MDARRAY_INLINE V finished(V sum) {
  if constexpr (kIs<T, kBools>) {
    const V one = V{} + 1;
    return sum < one ? sum : one;
  }
  return sum;
}

}  // namespace mdarray::linalg::MDARRAY_SIMD
