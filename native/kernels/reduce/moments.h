// The folds that centre their values.
#pragma once

#include "kernels/reduce/sums.h"

namespace mdarray::MDARRAY_SIMD {

// Sums of powers of the deviations from the mean, up to the second or the fourth. A block is
// centred while it is still in cache, and blocks are merged with the updates of Chan and Pébay.
// The mean is kept as origin + shift, since one double would round it by far more than the spread
// of data such as 1e9 + noise allows.
template <int kOrder>
struct Moments {
  using Second = SpreadFields<Doubles>;
  using State = std::conditional_t<kOrder == 2, Second, MomentFields<Doubles>>;

  template <class Values>
  MDARRAY_INLINE static State of(const Values& values) {
    const auto [count, sum] = CountedSum::of(values);
    const Doubles divisor = count > 0 ? count : 1;
    const Doubles origin = sum / divisor;
    const auto step = [origin](PowerSums sums, auto item) {
      const Doubles d = item.orZero(item.x - origin);
      sums.first += d;
      sums.second = mulAdd(d, d, sums.second);
      if constexpr (kOrder == 4) {
        const Doubles square = d * d;
        sums.third = mulAdd(square, d, sums.third);
        sums.fourth = mulAdd(square, square, sums.fourth);
      }
      return sums;
    };
    const PowerSums s = values.accumulate(PowerSums{}, step,
                                          [](PowerSums a, PowerSums b) { return addFields(a, b); });
    const Doubles e = s.first / divisor;
    // Squares that underflow can leave less than the correction takes away.
    const Second second{count, origin, e, larger(s.second - e * s.first, Doubles{})};
    if constexpr (kOrder == 4) {
      return {count,
              origin,
              e,
              second.m2,
              s.third - e * (3 * s.second - 2 * e * s.first),
              s.fourth - e * (4 * s.third - e * (6 * s.second - 3 * e * s.first))};
    } else {
      return second;
    }
  }

  MDARRAY_INLINE static State merge(State a, State b) {
    const Doubles count = a.count + b.count;
    const Doubles divisor = count > 0 ? count : 1;
    const Doubles shareB = b.count / divisor;
    const auto hasA = a.count > 0;
    const Doubles gap = (b.origin - a.origin) + (b.shift - a.shift);
    const Doubles delta = a.count * b.count > 0 ? gap : Doubles{};
    const Doubles cross = delta * delta * a.count * shareB;
    const Second second{count, hasA ? a.origin : b.origin,
                        hasA ? a.shift + delta * shareB : b.shift, a.m2 + b.m2 + cross};
    if constexpr (kOrder == 4) {
      const Doubles shareA = a.count / divisor;
      const Doubles m3 = cross * (shareA - shareB) + 3 * (shareA * b.m2 - shareB * a.m2);
      const Doubles m4 = cross * (shareA * shareA - shareA * shareB + shareB * shareB) +
                         6 * (shareA * shareA * b.m2 + shareB * shareB * a.m2);
      return {count,
              second.origin,
              second.shift,
              second.m2,
              a.m3 + b.m3 + delta * m3,
              a.m4 + b.m4 + delta * (delta * m4 + 4 * (shareA * b.m3 - shareB * a.m3))};
    } else {
      return second;
    }
  }

 private:
  struct PowerSums {
    Doubles first, second, third, fourth;
  };
};

// The second moments of pairs, each side centred and merged as in Moments.
struct Comoments {
  static constexpr bool kTakesPairs = true;
  using Side = Moments<2>::State;

  using State = ComomentFields<Doubles>;

  template <class Values>
  MDARRAY_INLINE static State of(const Values& values) {
    const auto sums = PairSums::of(values);
    const Doubles divisor = sums.count > 0 ? sums.count : 1;
    const Doubles originX = sums.x / divisor;
    const Doubles originY = sums.y / divisor;
    const Products s = values.template total<Products>([=](auto item) {
      const Doubles x = item.orZero(item.x - originX);
      const Doubles y = item.orZero(item.y - originY);
      return Products{x, y, x * x, y * y, x * y};
    });
    const Doubles shiftX = s.x / divisor;
    const Doubles shiftY = s.y / divisor;
    return join({sums.count, originX, shiftX, larger(s.xx - shiftX * s.x, Doubles{})},
                {sums.count, originY, shiftY, larger(s.yy - shiftY * s.y, Doubles{})},
                s.xy - shiftX * s.y);
  }

  MDARRAY_INLINE static State merge(State a, State b) {
    const Doubles gapX = (b.originX - a.originX) + (b.shiftX - a.shiftX);
    const Doubles gapY = (b.originY - a.originY) + (b.shiftY - a.shiftY);
    const Doubles cross = gapX * gapY * a.count * (b.count / (a.count + b.count));
    return join(Moments<2>::merge(sideX(a), sideX(b)), Moments<2>::merge(sideY(a), sideY(b)),
                a.xy + b.xy + (a.count * b.count > 0 ? cross : Doubles{}));
  }

 private:
  struct Products {
    Doubles x, y, xx, yy, xy;
  };

  MDARRAY_INLINE static Side sideX(State s) { return {s.count, s.originX, s.shiftX, s.xx}; }
  MDARRAY_INLINE static Side sideY(State s) { return {s.count, s.originY, s.shiftY, s.yy}; }

  MDARRAY_INLINE static State join(Side x, Side y, Doubles xy) {
    return {x.count, x.origin, x.shift, x.m2, y.origin, y.shift, y.m2, xy};
  }
};

// Σw, Σwd and Σwd², where d is a value's distance from the origin and w is its partner. The origin
// is the mean by |w|, which lies among the values that matter even where weights cancel.
struct WeightedMoments {
  static constexpr bool kTakesPairs = true;

  using State = WeightedMomentFields<Doubles>;

  template <class Values>
  MDARRAY_INLINE static State of(const Values& values) {
    const Sums bulk = values.template total<Sums>([](auto item) {
      const Doubles mass = magnitude(item.y);
      return Sums{item.orZero(mass), item.orZero(mass * item.x), {}};
    });
    const Doubles origin = bulk.first / (bulk.weight > 0 ? bulk.weight : 1);
    const Sums s = values.template total<Sums>([origin](auto item) {
      const Doubles w = item.orZero(item.y);
      const Doubles d = item.orZero(item.x - origin);
      return Sums{w, w * d, w * d * d};
    });
    return {bulk.weight, origin, s.weight, s.first, s.second};
  }

  MDARRAY_INLINE static State merge(State a, State b) {
    const Doubles mass = a.mass + b.mass;
    const Doubles origin = a.origin + (b.origin - a.origin) * (b.mass / (mass > 0 ? mass : 1));
    const Sums s = addFields(about(origin, a), about(origin, b));
    return {mass, origin, s.weight, s.first, s.second};
  }

 private:
  struct Sums {
    Doubles weight, first, second;
  };

  MDARRAY_INLINE static Sums about(Doubles origin, State s) {
    const Doubles gap = s.origin - origin;
    const Doubles first = s.first + gap * s.weight;
    return {s.weight, first, s.second + gap * (s.first + first)};
  }
};

}  // namespace mdarray::MDARRAY_SIMD
