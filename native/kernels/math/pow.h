// pow(x, y) = exp(y · log|x|). exp magnifies the relative error of its argument by up to kLimit, so
// the logarithm and the product are double words.
#pragma once

#include <concepts>

#include "kernels/math/complex.h"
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

template <FloatVector V>
MDARRAY_INLINE V powerFromLog(V x, V y, DoubleWord<V> logOfSize) {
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

template <FloatVector V>
MDARRAY_INLINE V power(V x, V y) {
  return powerFromLog(x, y, preciseLog(magnitude(x)));
}

// The low bits of a product depend on no higher ones, so one width serves every dtype.
template <std::integral T>
T power(T base, T exponent) {
  uint64_t result = 1;
  auto factor = static_cast<uint64_t>(base);
  for (auto bits = static_cast<uint64_t>(exponent); bits != 0; bits /= 2, factor *= factor) {
    if (bits % 2 == 1) result *= factor;
  }
  return static_cast<T>(result);
}

// By repeated squaring. `exponent` is at least 1.
template <class R>
ComplexParts<R> wholePower(ComplexParts<R> base, unsigned exponent) {
  for (; exponent % 2 == 0; exponent /= 2) base = base * base;
  ComplexParts<R> result = base;
  while (exponent /= 2) {
    base = base * base;
    if (exponent % 2 == 1) result = result * base;
  }
  return result;
}

// Small whole exponents multiply, so that i² is exactly -1.
template <class R>
std::complex<R> power(std::complex<R> base, std::complex<R> exponent) {
  constexpr R kMostMultiplied = 99;
  constexpr R kNaN = std::numeric_limits<R>::quiet_NaN();
  if (exponent == R{0}) return 1;
  if (base == R{0}) return exponent.real() > 0 ? std::complex<R>{} : std::complex<R>{kNaN, kNaN};
  const R size = std::abs(exponent.real());
  if (exponent.imag() != 0 || size > kMostMultiplied || size != std::trunc(size)) {
    return std::pow(base, exponent);
  }
  const auto count = static_cast<unsigned>(size);
  const ComplexParts<R> plain = wholePower(partsAs<R>(base), count);
  if (isWellInRange(sizeOf(plain)) || !isFinite(base)) {
    return exponent.real() < 0 ? quotient<R>(1, complexOf<R>(plain)) : complexOf<R>(plain);
  }
  const UnboundedComplex whole = wholePower(partsAs<Unbounded>(base), count);
  return exponent.real() < 0 ? unboundedQuotient<R>({1, 0}, whole) : complexOf<R>(whole);
}

}  // namespace mdarray::MDARRAY_SIMD
