// sinh, cosh and tanh, computed for |x|.
#pragma once

#include <iterator>

#include "kernels/math/double_word.h"
#include "kernels/math/exp.h"
#include "kernels/math/hyperbolic_constants.h"
#include "simd/float_lookup.h"

namespace mdarray::MDARRAY_SIMD {

// (exp|x| + Sign · exp(-|x|)) / 2. With |x| = k · ln 2 + r and m = Sign / 4^k, that is
// 2^(k - 1) · ((1 + m) cosh r + (1 - m) sinh r), which overflows no sooner than the result does.
template <int Sign, FloatVector V>
MDARRAY_INLINE V meanOfExponentials(V x) {
  using C = HyperbolicConstants<Lane<V>>;
  const auto [k, head, rest] = reduceByLn2(atMost(magnitude(x), ExpConstants<Lane<V>>::kLimit));
  const V r = head + rest;
  const V square = r * r;
  const V coshTail = square * polynomial(square, C::kEven);
  const V sinhTail = mulAdd(r * square, polynomial(square, C::kOdd), rest);
  const V m = powerOfTwo(-2 * atMost(k, Limits<V>::digits));
  const V ofCosh = Sign > 0 ? 1 + m : 1 - m;
  const V ofSinh = Sign > 0 ? 1 - m : 1 + m;
  const V varying = mulAdd(ofSinh, head, mulAdd(ofSinh, sinhTail, ofCosh * coshTail));
  // 1 + m is inexact while m still counts; 1 - m is not, and must cancel first.
  return timesPowerOfTwo(Sign > 0 ? 1 + (m + varying) : ofCosh + varying, k - 1);
}

template <FloatVector V>
MDARRAY_INLINE V sinh(V x) {
  return copySign(meanOfExponentials<-1>(x), x);
}

template <FloatVector V>
MDARRAY_INLINE V cosh(V x) {
  return meanOfExponentials<1>(x);
}

// n / (n + 2) for n = expm1(2x). The quotient is corrected once, which also undoes the rounding of
// the divisor.
template <FloatVector V>
MDARRAY_INLINE V tanhByQuotient(V x) {
  const auto [exponent, head, tail] = expParts(reduceByLn2(x + x));
  const V scale = powerOfTwo(exponent);
  const V n = mulAdd(scale, tail, mulAdd(scale, head, scale - 1));
  const V inverse = 1 / (n + 2);
  const V quotient = n * inverse;
  return mulAdd(residual(mulAdd(quotient, -2, n), quotient, n), inverse, quotient);
}

// A polynomial for each eighth of a binade of 1 + x.
template <FloatVector V>
MDARRAY_INLINE V tanhByPieces(V x) {
  constexpr auto& kRows = HyperbolicConstants<Lane<V>>::kTanhPieces;
  constexpr int kBitsWithinPiece = kFractionBits<V> - 3;
  const Bits<V> piece = bitCast<Bits<V>>(1 + x) >> kBitsWithinPiece;
  const V t = x - (bitCast<V>(piece << kBitsWithinPiece) - 1);
  constexpr int kDegree = std::size(kRows) - 1;
  V sum = lookup(kRows[kDegree], piece);
#pragma GCC unroll 8
  for (int power = kDegree - 1; power >= 0; --power) {
    sum = mulAdd(sum, t, lookup(kRows[power], piece));
  }
  return sum;
}

template <FloatVector V>
MDARRAY_INLINE V tanh(V x) {
  const V size = atMost(magnitude(x), HyperbolicConstants<Lane<V>>::kTanhLimit);
  // Pieces pay only where a row of their table fits into two vectors.
  if constexpr (kLanesOf<V> == 16) {
    return copySign(tanhByPieces(size), x);
  } else {
    return copySign(tanhByQuotient(size), x);
  }
}

}  // namespace mdarray::MDARRAY_SIMD
