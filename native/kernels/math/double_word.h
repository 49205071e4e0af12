// Numbers held as an unevaluated sum hi + lo, for about twice the precision of a lane. Nothing here
// is exact once a term overflows or underflows, and an infinite operand makes `lo` NaN.
#pragma once

#include "simd/float_exponent.h"

namespace mdarray::MDARRAY_SIMD {

template <FloatVector V>
struct DoubleWord {
  V hi;
  V lo;

  // From a constant in two parts.
  MDARRAY_INLINE static DoubleWord of(const Lane<V> (&parts)[2]) {
    return {splat<V>(parts[0]), splat<V>(parts[1])};
  }

  MDARRAY_INLINE V rounded() const { return hi + lo; }
};

// a + b exactly, provided that a is zero or its exponent is at least b's (Dekker).
template <FloatVector V>
MDARRAY_INLINE DoubleWord<V> orderedSum(V a, V b) {
  const V hi = a + b;
  return {hi, b - (hi - a)};
}

// a + b exactly (Knuth).
template <FloatVector V>
MDARRAY_INLINE DoubleWord<V> exactSum(V a, V b) {
  const V hi = a + b;
  const V fromB = hi - a;
  return {hi, (a - (hi - fromB)) + (b - fromB)};
}

// Two parts of at most half a lane's digits each, so that products of parts are exact.
template <FloatVector V>
MDARRAY_INLINE DoubleWord<V> halves(V v) {
  constexpr auto kUnit = Lane<Bits<V>>{1} << ((Limits<V>::digits + 1) / 2);
  const V hi = bitCast<V>((bitCast<Bits<V>>(v) + kUnit / 2) & ~(kUnit - 1));
  return {hi, v - hi};
}

// a·b exactly.
template <FloatVector V>
MDARRAY_INLINE DoubleWord<V> exactProduct(V a, V b) {
  const V hi = a * b;
  if constexpr (kHasFma) return {hi, mulAdd(a, b, -hi)};
  const DoubleWord<V> x = halves(a);
  const DoubleWord<V> y = halves(b);
  return {hi, (x.hi * y.hi - hi) + x.hi * y.lo + x.lo * y.hi + x.lo * y.lo};
}

// c - a·b with one rounding, for a·b within a factor of two of c.
template <FloatVector V>
MDARRAY_INLINE V residual(V c, V a, V b) {
  if constexpr (kHasFma) return mulAdd(-a, b, c);
  const DoubleWord<V> product = exactProduct(a, b);
  return (c - product.hi) - product.lo;
}

// The operators leave `lo` as it falls, which after cancellation may be large beside `hi`;
// orderedSum(hi, lo) makes it small again.
template <FloatVector V>
MDARRAY_INLINE DoubleWord<V> operator-(DoubleWord<V> a) {
  return {-a.hi, -a.lo};
}

template <FloatVector V>
MDARRAY_INLINE DoubleWord<V> operator+(DoubleWord<V> a, V b) {
  const DoubleWord<V> sum = exactSum(a.hi, b);
  return {sum.hi, sum.lo + a.lo};
}

template <FloatVector V>
MDARRAY_INLINE DoubleWord<V> operator+(DoubleWord<V> a, DoubleWord<V> b) {
  return DoubleWord<V>{a.hi, a.lo + b.lo} + b.hi;
}

template <FloatVector V>
MDARRAY_INLINE DoubleWord<V> operator*(DoubleWord<V> a, V b) {
  const DoubleWord<V> product = exactProduct(a.hi, b);
  return {product.hi, mulAdd(a.lo, b, product.lo)};
}

template <FloatVector V>
MDARRAY_INLINE DoubleWord<V> operator*(DoubleWord<V> a, DoubleWord<V> b) {
  const DoubleWord<V> product = a * b.hi;
  return {product.hi, mulAdd(a.hi, b.lo, product.lo)};
}

template <FloatVector V>
MDARRAY_INLINE DoubleWord<V> operator/(DoubleWord<V> a, DoubleWord<V> b) {
  const V inverse = 1 / b.hi;
  const V hi = a.hi * inverse;
  return {hi, mulAdd(-hi, b.lo, residual(a.hi, hi, b.hi) + a.lo) * inverse};
}

}  // namespace mdarray::MDARRAY_SIMD
