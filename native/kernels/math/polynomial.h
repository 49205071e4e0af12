// Polynomials whose coefficients are listed from the constant term up.
#pragma once

#include <bit>

#include "simd/vec.h"

namespace mdarray::MDARRAY_SIMD {

// a·b + c for a constant b.
template <FloatVector V>
MDARRAY_INLINE V mulAdd(V a, Lane<V> b, V c) {
  return mulAdd(a, splat<V>(b), c);
}

template <size_t Exponent, FloatVector V>
MDARRAY_INLINE V bySquaring(V x) {
  if constexpr (Exponent == 1) {
    return x;
  } else {
    return bySquaring<Exponent / 2>(x * x);
  }
}

// Estrin's scheme, whose chain of dependent operations grows only with the log of the degree.
template <size_t Terms, FloatVector V>
MDARRAY_INLINE V estrin(V x, const Lane<V>* coefficients) {
  if constexpr (Terms == 1) {
    return splat<V>(*coefficients);
  } else {
    constexpr size_t kLower = std::bit_floor(Terms - 1);
    return mulAdd(estrin<Terms - kLower>(x, coefficients + kLower), bySquaring<kLower>(x),
                  estrin<kLower>(x, coefficients));
  }
}

// The constant term is added last, so that only one rounding is as large as the result's own.
template <FloatVector V, size_t Terms>
MDARRAY_INLINE V polynomial(V x, const Lane<V> (&coefficients)[Terms]) {
  return mulAdd(estrin<Terms - 1>(x, coefficients + 1), x, splat<V>(coefficients[0]));
}

}  // namespace mdarray::MDARRAY_SIMD
