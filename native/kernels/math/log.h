// log(x) = k · ln 2 + log(1 + f), where x = 2^k · (1 + f) and f is in [-1/4, 1/2).
#pragma once

#include "kernels/math/log_constants.h"
#include "kernels/math/polynomial.h"
#include "simd/float_exponent.h"

namespace mdarray::MDARRAY_SIMD {

// log(1 + f) - f + addend, for f in [-1/4, 1/2] and a small addend.
template <FloatVector V>
MDARRAY_INLINE V logTail(V f, V addend) {
  using C = LogConstants<Lane<V>>;
  if constexpr (sizeof(Lane<V>) == 4) {
    return mulAdd(f * f, polynomial(f, C::kTail), addend);
  } else {
    // A polynomial in f would need over twenty terms, so this is 2 atanh(s). Writing 2s as
    // f - f²/2 + s·f²/2 leaves the rounding error of s in a third-order term.
    const V s = f / (2 + f);
    const V z = s * s;
    const V halfSquare = 0.5 * f * f;
    return mulAdd(s, mulAdd(z, polynomial(z, C::kTail), halfSquare), addend - halfSquare);
  }
}

struct Log {
  template <FloatVector V>
  MDARRAY_INLINE static V apply(V x) {
    using C = LogConstants<Lane<V>>;
    static_assert(C::kLn2[1] > 0, "An infinite exponent must not meet its negative");
    const auto [mantissa, exponent] = decompose(x);
    const V f = mantissa - 1;
    return mulAdd(exponent, C::kLn2[0], f + logTail(f, exponent * C::kLn2[1]));
  }
};

}  // namespace mdarray::MDARRAY_SIMD
