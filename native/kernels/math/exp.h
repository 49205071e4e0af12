// exp(x) = 2^k · exp(r), where k is the integer nearest to x / ln 2.
#pragma once

#include "kernels/math/exp_constants.h"
#include "kernels/math/polynomial.h"
#include "simd/float_clamp.h"
#include "simd/float_exponent.h"

namespace mdarray::MDARRAY_SIMD {

// exp(x) = 2^exponent · (1 + head + tail), where `head` is exact and `tail` is below 0.07.
template <FloatVector V>
struct ExpParts {
  V exponent;
  V head;
  V tail;
};

// x must be within ±kLimit.
template <FloatVector V>
MDARRAY_INLINE ExpParts<V> expParts(V x) {
  using C = ExpConstants<Lane<V>>;
  const V k = roundProduct(x, C::kLog2E).value;
  const V head = mulAdd(k, -C::kLn2[0], x);
  const V rest = k * -C::kLn2[1];
  const V r = head + rest;
  return {k, head, mulAdd(r * r, polynomial(r, C::kTail), rest)};
}

struct Exp {
  template <FloatVector V>
  MDARRAY_INLINE static V apply(V x) {
    const auto [exponent, head, tail] = expParts(clampMagnitude(x, ExpConstants<Lane<V>>::kLimit));
    return timesPowerOfTwo(1 + (head + tail), exponent);
  }
};

}  // namespace mdarray::MDARRAY_SIMD
