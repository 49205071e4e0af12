// pow(x, y) = exp(y · log|x|). exp magnifies the relative error of its argument by up to kLimit, so
// the logarithm and the product are double words.
#pragma once

#include "kernels/math/double_word.h"
#include "kernels/math/exp.h"
#include "kernels/math/pow_constants.h"
#include "simd/float_lookup.h"

namespace mdarray::MDARRAY_SIMD {

// log(2^k · m) = k · ln 2 - log c + log(1 + r), where c is near 1 / m and r = m·c - 1 is exact.
// NaN unless x is positive and finite.
template <FloatVector V>
MDARRAY_INLINE DoubleWord<V> preciseLog(V x) {
  using C = PowConstants<Lane<V>>;
  constexpr auto& kLn2 = ExpConstants<Lane<V>>::kLn2;
  const auto [mantissa, exponent] = decompose(x);
  const Bits<V> piece = roundProduct(mantissa, C::kSteps).lowBits;
  const V r = -residual(splat<V>(1), mantissa, lookup(C::kPieces[0], piece));
  const V coarse = mulAdd(exponent, kLn2[0], lookup(C::kPieces[1], piece));
  const V coarseRest = mulAdd(exponent, kLn2[1], lookup(C::kPieces[2], piece));

  const V halfR = r * Lane<V>{0.5};
  const V quadratic = mulAdd(-halfR, r, r);
  const V quadraticRest = residual(r - quadratic, halfR, r);
  const DoubleWord<V> leading = orderedSum(coarse, quadratic);
  const V rest = leading.lo + (coarseRest + quadraticRest);
  return orderedSum(leading.hi, mulAdd(r * r * r, polynomial(r, C::kTail), rest));
}

// The error before the last rounding is well under half an ULP, so a power that a lane can hold
// comes out exactly. x must be within ±kLimit.
template <FloatVector V>
MDARRAY_INLINE V preciseExp(DoubleWord<V> x) {
  ExpArgument<V> reduced = reduceByLn2(x.hi);
  reduced.rest += x.lo;
  const auto [exponent, head, tail] = expParts(reduced);
  const DoubleWord<V> linear = orderedSum(splat<V>(1), head);
  return timesPowerOfTwo(linear.hi + (linear.lo + tail), exponent);
}

// Infinity counts as whole.
template <FloatVector V>
MDARRAY_INLINE Mask<V> isWhole(V x) {
  constexpr Lane<V> kAllWhole = 1 / Limits<V>::epsilon();
  const V size = atMost(magnitude(x), kAllWhole);
  return (size + kAllWhole) - kAllWhole == size;
}

// Annex F of the C standard. `power` is |x|^y where `logOfPower` is within ±kLimit.
template <FloatVector V>
MDARRAY_INLINE V withSpecialPowers(V x, V y, V logOfPower, V power) {
  const V one = splat<V>(1);
  const V infinity = splat<V>(Limits<V>::infinity());
  const V nan = splat<V>(Limits<V>::quiet_NaN());
  const V size = magnitude(x);

  const V direction = (size - 1) * copySign(one, y);
  const V extreme = direction > 0 ? infinity : (direction < 0 ? V{} : nan);
  V result = magnitude(logOfPower) < ExpConstants<Lane<V>>::kLimit ? power : extreme;
  result = size == 1 ? one : result;

  const V signedResult = isWhole(y * Lane<V>{0.5}) ? result : copySign(result, x);
  const V fractionalResult = x < 0 ? (size < infinity ? nan : result) : result;
  result = isWhole(y) ? signedResult : fractionalResult;
  result = y == y ? result : nan;
  return y == 0 ? one : (x == 1 ? one : result);
}

struct Pow {
  template <FloatVector V>
  MDARRAY_INLINE static V apply(V x, V y) {
    return fromLog(x, y, preciseLog(magnitude(x)));
  }

  template <FloatVector V>
  MDARRAY_INLINE static V fromLog(V x, V y, DoubleWord<V> logOfSize) {
    // Without fused instructions the product splits y, which must not round up to infinity.
    const V factor = kHasFma ? y : clampMagnitude(y, Limits<V>::max() / 2);
    const DoubleWord<V> logOfPower = logOfSize * factor;
    const V power = preciseExp(logOfPower);
    const uint64_t ordinary =
        maskBits(x > 0) & maskBits(magnitude(logOfPower.hi) < ExpConstants<Lane<V>>::kLimit);
    if (ordinary + 1 == uint64_t{1} << kLanesOf<V>) [[likely]]
      return power;
    return withSpecialPowers(x, y, logOfPower.hi, power);
  }
};

// pow(x, 1/2), which unlike the square root is +0 at -0 and +∞ at -∞.
struct PowHalf {
  template <FloatVector V>
  MDARRAY_INLINE static V apply(V x) {
    return x == -Limits<V>::infinity() ? -x : squareRoot(x + 0);
  }
};

}  // namespace mdarray::MDARRAY_SIMD
