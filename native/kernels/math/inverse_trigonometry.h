// asin, acos, atan and atan2, each as a multiple of π/4 plus a series in a number of at most 1/2.
#pragma once

#include "kernels/math/double_word.h"
#include "kernels/math/polynomial.h"
#include "kernels/math/trigonometry_constants.h"

namespace mdarray::MDARRAY_SIMD {

// eighths · π/4 + head · (1 + excess), for a whole number of eighths of a turn from 0 to 4.
template <FloatVector V>
MDARRAY_INLINE V angleFrom(V eighths, V head, V excess) {
  using C = TrigonometryConstants<Lane<V>>;
  const DoubleWord<V> sum = orderedSum(eighths * C::kQuarterPi[0], head);
  return sum.hi + mulAdd(head, excess, mulAdd(eighths, C::kQuarterPi[1], sum.lo));
}

// head · (1 + excess) is asin|x| up to |x| = 1/2, and beyond that acos|x| = 2 asin √((1 - |x|) /
// 2).
template <FloatVector V>
struct ArcsineParts {
  V head;
  V excess;
};

template <FloatVector V>
MDARRAY_INLINE ArcsineParts<V> arcsineParts(V size) {
  const V halfGap = mulAdd(size, -0.5, splat<V>(0.5));
  const V z = size > 0.5 ? halfGap : size * size;
  return {size > 0.5 ? 2 * squareRoot(halfGap) : size,
          z * polynomial(z, TrigonometryConstants<Lane<V>>::kAsinTail)};
}

template <FloatVector V>
MDARRAY_INLINE V asin(V x) {
  const V size = magnitude(x);
  const auto [head, excess] = arcsineParts(size);
  const V eighths = size > 0.5 ? splat<V>(2) : V{};
  return copySign(angleFrom(eighths, size > 0.5 ? -head : head, excess), x);
}

template <FloatVector V>
MDARRAY_INLINE V acos(V x) {
  const V size = magnitude(x);
  const auto [head, excess] = arcsineParts(size);
  const V eighths = size > 0.5 ? 2 - copySign(splat<V>(2), x) : splat<V>(2);
  return angleFrom(eighths, size > 0.5 ? copySign(head, x) : -x, excess);
}

// The angle eighths · π/4 + atan(tangent), where `tangent` is within ±1/2.
template <FloatVector V>
struct Direction {
  V eighths;
  V tangent;

  // The mirror image in the line at `axis` eighths of a turn, in the lanes where `mask` holds.
  MDARRAY_INLINE Direction mirrored(Mask<V> mask, Lane<V> axis) const {
    return {mask ? 2 * axis - eighths : eighths, mask ? -tangent : tangent};
  }

  MDARRAY_INLINE V angle() const {
    const V z = tangent * tangent;
    const V excess = z * polynomial(z, TrigonometryConstants<Lane<V>>::kAtanTail);
    return angleFrom(eighths, tangent, excess);
  }
};

// The direction of a point in the first quadrant. x and y are not both zero or both infinite, and
// if they are within a factor of two, their sum is finite.
template <FloatVector V>
MDARRAY_INLINE Direction<V> directionOf(V y, V x) {
  const Mask<V> isSteep = y > x;
  const V low = isSteep ? x : y;
  const V high = isSteep ? y : x;
  // Near the diagonal the angle is measured from it, and there the difference is exact.
  const V difference = low - high;
  const Mask<V> isDiagonal = low + low > high;
  const V tangent = (isDiagonal ? difference : low) / (isDiagonal ? low + high : high);
  return Direction<V>{isDiagonal ? splat<V>(1) : V{}, tangent}.mirrored(isSteep, 1);
}

template <FloatVector V>
MDARRAY_INLINE V atan(V x) {
  return copySign(directionOf(magnitude(x), splat<V>(1)).angle(), x);
}

template <FloatVector V>
MDARRAY_INLINE V atan2(V y, V x) {
  const V one = splat<V>(1);
  const V height = magnitude(y);
  const V width = magnitude(x);
  // Halving keeps the sum finite. It rounds only a width too small to matter beside the height.
  const V scale = height > 1 ? splat<V>(0.5) : one;
  // Two zeros stand for the point (1, 0), and two infinities for (1, 1).
  const Mask<V> areEqual = height == width;
  const Direction<V> direction = directionOf(areEqual ? (height > 0 ? one : V{}) : height * scale,
                                             areEqual ? one : width * scale);
  return copySign(direction.mirrored(copySign(one, x) < 0, 2).angle(), y);
}

}  // namespace mdarray::MDARRAY_SIMD
