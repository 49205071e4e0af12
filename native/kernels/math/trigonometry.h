// sin, cos and tan from polynomials in what is left of x after whole quarter turns.
#pragma once

#include "kernels/math/quarter_turns.h"

namespace mdarray::MDARRAY_SIMD {

// Bit number `Bit` of each lane, moved to the place of the sign.
template <int Bit, class U>
MDARRAY_INLINE U bitAsSign(U bits) {
  return bits >> Bit << (8 * sizeof(Lane<U>) - 1);
}

template <FloatVector V>
MDARRAY_INLINE V flipSign(V v, Bits<V> sign) {
  return bitCast<V>(bitCast<Bits<V>>(v) ^ sign);
}

template <FloatVector V>
MDARRAY_INLINE V selectByParity(Bits<V> count, V ifEven, V ifOdd) {
  // SSE2 cannot compare 64-bit integers, so there the mask comes from a subtraction.
  if constexpr (kVectorBytes == 16) {
    const Bits<V> isEven = (count & 1) - 1;
    return bitCast<V>((bitCast<Bits<V>>(ifEven) & isEven) | (bitCast<Bits<V>>(ifOdd) & ~isEven));
  }
  return (count & 1) == 0 ? ifEven : ifOdd;
}

// sin(count · π/2 + r)
template <FloatVector V>
MDARRAY_INLINE V sineOf(Bits<V> count, DoubleWord<V> r) {
  using C = TrigonometryConstants<Lane<V>>;
  const V z = r.hi * r.hi;
  const V sine = r.hi + mulAdd(r.hi * z, polynomial(z, C::kSinTail), r.lo);
  const V cosine = 1 + mulAdd(z, polynomial(z, C::kCosTail), -(r.hi * r.lo));
  return flipSign(selectByParity(count, sine, cosine), bitAsSign<1>(count));
}

// tan(count · π/2 + r)
template <FloatVector V>
MDARRAY_INLINE V tangentOf(Bits<V> count, DoubleWord<V> r) {
  using C = TrigonometryConstants<Lane<V>>;
  const V z = r.hi * r.hi;
  const V tail = mulAdd(r.hi * z, polynomial(z, C::kTanTail), mulAdd(r.lo, z, r.lo));
  const DoubleWord<V> tangent = orderedSum(r.hi, tail);
  // One step of Newton's method takes in `lo` and the rounding error of the division.
  const V inverse = 1 / tangent.hi;
  const V excess = mulAdd(inverse, tangent.lo, -residual(splat<V>(1), inverse, tangent.hi));
  return selectByParity(count, tangent.hi, mulAdd(inverse, excess, -inverse));
}

template <FloatVector V>
MDARRAY_INLINE V sin(V x) {
  const auto [count, rest] = quarterTurns(magnitude(x));
  return flipSign(sineOf(count, rest), signBit(x));
}

template <FloatVector V>
MDARRAY_INLINE V cos(V x) {
  const auto [count, rest] = quarterTurns(magnitude(x));
  return sineOf(count + 1, rest);
}

template <FloatVector V>
MDARRAY_INLINE V tan(V x) {
  const auto [count, rest] = quarterTurns(magnitude(x));
  return flipSign(tangentOf(count, rest), signBit(x));
}

}  // namespace mdarray::MDARRAY_SIMD
