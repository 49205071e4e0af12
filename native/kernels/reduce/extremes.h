// The folds that look for the least or the greatest value.
#pragma once

#include <limits>

#include "contract/reduce.h"
#include "kernels/reduce/values.h"

namespace mdarray::MDARRAY_SIMD {

template <class V>
MDARRAY_INLINE Mask<V> isNaN(V v) {
  if constexpr (FloatVector<V>) return v != v;
  return Mask<V>{};
}

// False if either is NaN.
template <bool kLargest, class V>
MDARRAY_INLINE Mask<V> isBeyond(V a, V b) {
  return kLargest ? a > b : a < b;
}

// An extreme, or NaN if any value is.
template <class V, bool kLargest>
struct Extreme {
  struct State {
    V value;
  };

  template <class Values>
  MDARRAY_INLINE static State of(const Values& values) {
    const V identity = splat<V>(kIdentity);
    const auto join = [](Running a, Running b) {
      return Running{isBeyond<kLargest>(b.best, a.best) ? b.best : a.best, a.nans | b.nans};
    };
    const auto step = [=](Running running, auto item) {
      const V v = item.orElse(item.x, identity);
      return join(running, {v, isNaN(v)});
    };
    const Running all = values.accumulate(Running{identity, {}}, step, join);
    return {all.nans != 0 ? splat<V>(Limits::quiet_NaN()) : all.best};
  }

  MDARRAY_INLINE static State merge(State a, State b) {
    return {kLargest ? larger(b.value, a.value) : smaller(b.value, a.value)};
  }

 private:
  using Limits = std::numeric_limits<Lane<V>>;
  static constexpr Lane<V> kIdentity = Limits::has_infinity
                                           ? (kLargest ? -Limits::infinity() : Limits::infinity())
                                           : (kLargest ? Limits::min() : Limits::max());

  // NaN is watched on the side, so that each step waits for just one instruction of the last.
  struct Running {
    V best;
    Mask<V> nans;
  };
};

// The operation for an extreme among the values that are not NaN, or NaN if there are none.
template <bool kLargest>
struct ExtremeOfNumbers {
  template <class T>
  static constexpr T identity() {
    return std::numeric_limits<T>::quiet_NaN();
  }
  template <class V>
  MDARRAY_INLINE static V apply(V a, V b) {
    const V ordered = isBeyond<kLargest>(b, a) ? b : a;
    return a != a ? b : ordered;
  }
};

// The first extreme with its position, which is infinite if there is none. NaN beats any number.
// Pairs go by x, then by y, as complex numbers do.
template <class V, bool kLargest, bool kOfPairs>
struct Place {
  static constexpr bool kTakesPairs = kOfPairs;

  struct MixedState {
    Doubles position;
    V x, y;
  };
  // The state of pairs is their result.
  using State = std::conditional_t<kOfPairs, PlaceFields<Doubles>, MixedState>;

  template <class Values>
  MDARRAY_INLINE static State of(const Values& values) {
    // Within the block, a position is a row.
    const auto step = [](State best, auto item) {
      const State next{splat<Doubles>(static_cast<double>(item.row)), item.x,
                       kOfPairs ? item.y : V{}};
      const Mask<V> wins = (best.position == kNowhere) | beats(next, best);
      return choose(item.orElse(wins, Mask<V>{}), next, best);
    };
    State best = values.accumulate(State{splat<Doubles>(kNowhere), {}, {}}, step, merge);
    best.position = values.positionOf(best.position);
    return best;
  }

  MDARRAY_INLINE static State merge(State a, State b) {
    const Mask<V> isInOrder = a.position < b.position;
    const State early = choose(isInOrder, a, b);
    const State late = choose(isInOrder, b, a);
    return choose((late.position != kNowhere) & beats(late, early), late, early);
  }

  static constexpr double kNowhere = std::numeric_limits<double>::infinity();

 private:
  MDARRAY_INLINE static Mask<V> beats(State a, State b) {
    if constexpr (kOfPairs) {
      const Mask<V> isAhead =
          isBeyond<kLargest>(a.x, b.x) | ((a.x == b.x) & isBeyond<kLargest>(a.y, b.y));
      return (b.x == b.x) & (b.y == b.y) & (isAhead | (a.x != a.x) | (a.y != a.y));
    } else if constexpr (FloatVector<V>) {
      return (b.x == b.x) & (isBeyond<kLargest>(a.x, b.x) | (a.x != a.x));
    } else {
      return isBeyond<kLargest>(a.x, b.x);
    }
  }

  MDARRAY_INLINE static State choose(Mask<V> takesFirst, State a, State b) {
    return {takesFirst ? a.position : b.position, takesFirst ? a.x : b.x, takesFirst ? a.y : b.y};
  }
};

}  // namespace mdarray::MDARRAY_SIMD
