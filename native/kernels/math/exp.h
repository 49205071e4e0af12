// exp(x) = 2^k · exp(r), where k is the integer nearest to x / ln 2.
#pragma once

#include <complex>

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

// x = exponent · ln 2 + head + rest, where `head` is exact and `rest` is tiny.
template <FloatVector V>
struct ExpArgument {
  V exponent;
  V head;
  V rest;
};

// x must be within ±kLimit.
template <FloatVector V>
MDARRAY_INLINE ExpArgument<V> reduceByLn2(V x) {
  using C = ExpConstants<Lane<V>>;
  const V k = roundProduct(x, C::kLog2E).value;
  return {k, mulAdd(k, -C::kLn2[0], x), k * -C::kLn2[1]};
}

template <FloatVector V>
MDARRAY_INLINE ExpParts<V> expParts(ExpArgument<V> x) {
  const V r = x.head + x.rest;
  return {x.exponent, x.head, mulAdd(r * r, polynomial(r, ExpConstants<Lane<V>>::kTail), x.rest)};
}

template <FloatVector V>
MDARRAY_INLINE V exp(V x) {
  const auto [exponent, head, tail] =
      expParts(reduceByLn2(clampMagnitude(x, ExpConstants<Lane<V>>::kLimit)));
  return timesPowerOfTwo(1 + (head + tail), exponent);
}

template <FloatVector V>
MDARRAY_INLINE V expm1(V x) {
  constexpr Lane<V> kSaturated = -Limits<V>::digits;  // The result is -1 from here down.
  const V clamped = atLeast(atMost(x, ExpConstants<Lane<V>>::kLimit), kSaturated);
  const auto [exponent, head, tail] = expParts(reduceByLn2(clamped));
  const V constantTerm = 1 - timesPowerOfTwo(splat<V>(1), -exponent);
  return copySign(timesPowerOfTwo((constantTerm + head) + tail, exponent), x);
}

// exp(x)·cos(y) - 1 = expm1(x)·cos(y) - 2·sin²(y/2), which does not cancel near zero.
template <class R>
std::complex<R> expm1(std::complex<R> z) {
  if (!(std::abs(z.real()) < 1)) return std::exp(z) - R{1};
  const R halfSine = std::sin(z.imag() / 2);
  return {std::expm1(z.real()) * std::cos(z.imag()) - 2 * halfSine * halfSine,
          std::exp(z.real()) * std::sin(z.imag())};
}

}  // namespace mdarray::MDARRAY_SIMD
