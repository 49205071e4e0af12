// The folds that add or multiply.
#pragma once

#include "contract/reduce.h"
#include "kernels/math/log.h"
#include "kernels/reduce/values.h"
#include "simd/float_exponent.h"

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
    const auto step = [identity](State state, auto item) {
      return merge(state, {item.orElse(item.x, identity)});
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

struct Times {
  template <class T>
  static constexpr T identity() {
    return 1;
  }
  template <class V>
  MDARRAY_INLINE static V apply(V a, V b) {
    return a * b;
  }
};

// A product with its exponent kept apart. Plain partial products could overflow in one lane and
// vanish in another, and give NaN where the whole is an ordinary number.
struct ScaledProduct {
  struct State {
    Doubles mantissa, exponent;
  };

  template <class Values>
  MDARRAY_INLINE static State of(const Values& values) {
    // A block gives a lane at most 1024 mantissas from [3/4, 3/2), whose product is in range.
    const auto step = [](State state, auto item) {
      return times(state, split(item.orElse(item.x, splat<Doubles>(1))));
    };
    return normalised(values.accumulate(State{splat<Doubles>(1), {}}, step, times));
  }

  MDARRAY_INLINE static State merge(State a, State b) { return normalised(times(a, b)); }

  MDARRAY_INLINE static Doubles value(State s) {
    const Doubles limit = splat<Doubles>(1500);
    const Doubles clamped =
        s.exponent < limit ? (s.exponent > -limit ? s.exponent : -limit) : limit;
    // The exponent is NaN once a zero has met an infinity.
    return s.exponent == s.exponent ? timesPowerOfTwo(s.mantissa, clamped) : s.exponent;
  }

 private:
  MDARRAY_INLINE static State split(Doubles x) {
    const auto [mantissa, exponent] = decompose(magnitude(x));
    return {copySign(mantissa, x), exponent};
  }

  MDARRAY_INLINE static State times(State a, State b) {
    return {a.mantissa * b.mantissa, a.exponent + b.exponent};
  }

  MDARRAY_INLINE static State normalised(State s) {
    const State parts = split(s.mantissa);
    return {parts.mantissa, parts.exponent + s.exponent};
  }
};

using CountAndSum = SumFields<Doubles>;

struct CountedSum {
  using State = CountAndSum;

  template <class Values>
  MDARRAY_INLINE static State of(const Values& values) {
    if constexpr (Values::kKnowsCount) {
      return {values.count(), Monoid<Doubles, Plus>::of(values).value};
    } else {
      return values.template total<State>(
          [](auto item) { return State{item.count(), item.orZero(item.x)}; });
    }
  }

  MDARRAY_INLINE static State merge(State a, State b) { return addFields(a, b); }
};

// A fold whose state is a struct of sums, with `Terms::of(item, parameters)` for each item's share.
template <class Terms>
struct SumsOf {
  using State = typename Terms::Sums;
  static constexpr bool kTakesPairs = MDARRAY_SIMD::kTakesPairs<Terms>;

  template <class Values>
  MDARRAY_INLINE static State of(const Values& values) {
    const FoldParameters parameters = values.source.parameters;
    return values.template total<State>([parameters](auto item) __attribute__((always_inline)) {
      return Terms::of(item, parameters);
    });
  }

  MDARRAY_INLINE static State merge(State a, State b) { return addFields(a, b); }
};

struct SquareTerms {
  using Sums = CountAndSum;
  MDARRAY_INLINE static Sums of(auto item, const FoldParameters&) {
    return {item.count(), item.orZero(item.x * item.x)};
  }
};

struct LogarithmTerms {
  using Sums = CountAndSum;
  MDARRAY_INLINE static Sums of(auto item, const FoldParameters&) {
    return {item.count(), item.orZero(log(item.x))};
  }
};

// (x - centre)^exponent, by repeated squaring.
struct PowerTerms {
  using Sums = CountAndSum;
  MDARRAY_INLINE static Sums of(auto item, const FoldParameters& parameters) {
    Doubles base = item.x - parameters.centre;
    if (parameters.exponent < 0) base = 1 / base;
    int64_t bits = std::abs(parameters.exponent);
    Doubles power = (bits & 1) != 0 ? base : splat<Doubles>(1);
    while ((bits >>= 1) != 0) {
      base *= base;
      if ((bits & 1) != 0) power *= base;
    }
    return {item.count(), item.orZero(power)};
  }
};

struct NonzeroTerms {
  struct Sums {
    Doubles value;
  };
  MDARRAY_INLINE static Sums of(auto item, const FoldParameters&) {
    return {item.x != 0 ? item.count() : Doubles{}};
  }
};

struct PairTerms {
  static constexpr bool kTakesPairs = true;
  using Sums = PairSumFields<Doubles>;
  MDARRAY_INLINE static Sums of(auto item, const FoldParameters&) {
    const Doubles size = magnitude(item.x) + magnitude(item.y);
    return {item.count(), item.orZero(item.x), item.orZero(item.y),
            size != 0 ? item.count() : Doubles{}};
  }
};

using PairSums = SumsOf<PairTerms>;

struct DistanceTerms {
  static constexpr bool kTakesPairs = true;
  using Sums = DistanceFields<Doubles>;
  MDARRAY_INLINE static Sums of(auto item, const FoldParameters&) {
    const Doubles distance = item.orZero(item.x - item.y);
    return {item.count(), magnitude(distance), distance * distance};
  }
};

// Each value's partner is its weight.
struct WeightedTerms {
  static constexpr bool kTakesPairs = true;
  using Sums = WeightedSumFields<Doubles>;
  MDARRAY_INLINE static Sums of(auto item, const FoldParameters&) {
    const Doubles first = item.y * item.x;
    return {item.orZero(item.y), item.orZero(first), item.orZero(first * item.x)};
  }
};

}  // namespace mdarray::MDARRAY_SIMD
