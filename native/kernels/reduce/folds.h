// The formulas of the reductions, over vectors. A fold has
//
//   State                  vectors, with a partial result in each lane
//   of(values)             the state of a block of values, which it may read more than once
//   merge(a, b)            the state of two blocks together
//
// `values.accumulate(initial, step, merge)` runs `step(accumulator, v, isValid)` over the block.
#pragma once

#include <limits>

#include "simd/vec.h"

namespace mdarray::MDARRAY_SIMD {

// A fold by one associative operation.
template <class V, class Operation>
struct Monoid {
  struct State {
    V value;
  };

  template <class Values>
  MDARRAY_INLINE static State of(const Values& values) {
    const V identity = splat<V>(Operation::template identity<Lane<V>>());
    const auto step = [identity](State state, V v, auto isValid) {
      return merge(state, {isValid ? v : identity});
    };
    return values.accumulate(State{identity}, step, merge);
  }

  MDARRAY_INLINE static State merge(State a, State b) {
    return {Operation::apply(a.value, b.value)};
  }
};

struct Plus {
  template <class T>
  static constexpr T identity() {
    return 0;
  }
  template <class V>
  MDARRAY_INLINE static V apply(V a, V b) {
    return a + b;
  }
};

template <bool kLargest>
struct Extreme {
  template <class T>
  static constexpr T identity() {
    using Limits = std::numeric_limits<T>;
    if constexpr (Limits::has_infinity) return kLargest ? -Limits::infinity() : Limits::infinity();
    return kLargest ? Limits::min() : Limits::max();
  }
  template <class V>
  MDARRAY_INLINE static V apply(V a, V b) {
    return kLargest ? larger(b, a) : smaller(b, a);
  }
};

// An extreme among the values that are not NaN, or NaN if there are none.
template <bool kLargest>
struct ExtremeOfNumbers {
  template <class T>
  static constexpr T identity() {
    return std::numeric_limits<T>::quiet_NaN();
  }
  template <class V>
  MDARRAY_INLINE static V apply(V a, V b) {
    const V ordered = kLargest ? (b > a ? b : a) : (b < a ? b : a);
    return a != a ? b : ordered;
  }
};

using Doubles = Vec<double>;

struct CountedSum {
  struct State {
    Doubles count, sum;
  };

  template <class Values>
  MDARRAY_INLINE static State of(const Values& values) {
    if constexpr (Values::kKnowsCount) {
      return {values.count(), Monoid<Doubles, Plus>::of(values).value};
    }
    const auto step = [](State state, Doubles v, auto isValid) {
      return merge(state, {isValid ? splat<Doubles>(1) : Doubles{}, isValid ? v : Doubles{}});
    };
    return values.accumulate(State{}, step, merge);
  }

  MDARRAY_INLINE static State merge(State a, State b) { return {a.count + b.count, a.sum + b.sum}; }
};

// Sums of powers of the deviations from the mean, up to the second or the fourth. A block is
// centred while it is still in cache, and blocks are merged with the updates of Chan and Pébay.
// The mean is kept as origin + shift, since one double would round it by far more than the spread
// of data such as 1e9 + noise allows.
template <int kOrder>
struct Moments {
  struct Second {
    Doubles count, origin, shift, m2;
  };
  struct Fourth : Second {
    Doubles m3, m4;
  };
  using State = std::conditional_t<kOrder == 2, Second, Fourth>;

  template <class Values>
  MDARRAY_INLINE static State of(const Values& values) {
    const auto [count, sum] = CountedSum::of(values);
    const Doubles divisor = count > 0 ? count : 1;
    const Doubles origin = sum / divisor;
    const auto step = [origin](PowerSums sums, Doubles v, auto isValid) {
      const Doubles d = isValid ? v - origin : Doubles{};
      sums.first += d;
      sums.second = mulAdd(d, d, sums.second);
      if constexpr (kOrder == 4) {
        const Doubles square = d * d;
        sums.third = mulAdd(square, d, sums.third);
        sums.fourth = mulAdd(square, square, sums.fourth);
      }
      return sums;
    };
    const PowerSums s = values.accumulate(PowerSums{}, step, [](PowerSums a, PowerSums b) {
      return PowerSums{a.first + b.first, a.second + b.second, a.third + b.third,
                       a.fourth + b.fourth};
    });
    const Doubles e = s.first / divisor;
    // Squares that underflow can leave less than the correction takes away.
    const Second second{count, origin, e, larger(s.second - e * s.first, Doubles{})};
    if constexpr (kOrder == 4) {
      return {second, s.third - e * (3 * s.second - 2 * e * s.first),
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
      return {second, a.m3 + b.m3 + delta * m3,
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

}  // namespace mdarray::MDARRAY_SIMD
