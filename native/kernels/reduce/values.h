// A block of values as a fold sees it. A fold has
//
//   State                  vectors, with a partial result in each lane
//   of(values)             the state of a block of values, which it may read more than once
//   merge(a, b)            the state of two blocks together
//   kTakesPairs            optionally, to get a partner `y` with each value `x`
#pragma once

#include "kernels/reduce/reducer.h"
#include "simd/vec.h"

namespace mdarray::MDARRAY_SIMD {

using Doubles = Vec<double>;

// Whether NaN is left out. Deciding at run time costs a little, and halves the code.
enum class Skipping { kNever, kAlways, kOnRequest };

template <class Fold>
inline constexpr bool kTakesPairs = requires { requires Fold::kTakesPairs; };

// Adds two structs that hold nothing but Doubles.
template <class Sums>
MDARRAY_INLINE Sums addFields(Sums a, Sums b) {
  [&]<size_t... I>(std::index_sequence<I...>) __attribute__((always_inline)) {
    ((reinterpret_cast<Doubles*>(&a)[I] += reinterpret_cast<Doubles*>(&b)[I]), ...);
  }(std::make_index_sequence<sizeof(Sums) / sizeof(Doubles)>{});
  return a;
}

// One vector of a block. `isValid` is a mask, or plain `true` where every lane is known to count.
template <class V, class Validity>
struct Item {
  V x, y;
  Validity isValid;
  int64_t row;

  template <class W>
  MDARRAY_INLINE W orElse(W value, W fallback) const {
    return isValid ? value : fallback;
  }
  MDARRAY_INLINE Doubles orZero(Doubles value) const { return orElse(value, Doubles{}); }
  MDARRAY_INLINE Doubles count() const { return orZero(splat<Doubles>(1)); }
};

// `rows` vectors of In, then the first `tail` lanes of one more.
template <class In, class V, Skipping kSkipping, bool kHasPartners>
struct Values {
  static constexpr bool kKnowsCount = kSkipping == Skipping::kNever;

  struct Rows {
    const In* first;
    int64_t stride;
  };

  Rows x, y;
  int64_t rows;
  int tail;
  bool isRun;
  const FoldBlock& source;

  MDARRAY_INLINE V count() const {
    const V whole = splat<V>(static_cast<Lane<V>>(rows));
    return isInTail() ? whole + 1 : whole;
  }

  // Where in its sequence each lane's element of the given row stands.
  MDARRAY_INLINE Doubles positionOf(Doubles row) const {
    const Doubles inBlock = isRun ? row * kLanes<double> + laneIndices<Doubles>() : row;
    return inBlock + static_cast<double>(source.position);
  }

  // Runs `step(accumulator, item)` over the block. Each accumulator meets its rows in order.
  template <class Accumulator, class Step, class Merge>
  MDARRAY_INLINE Accumulator accumulate(Accumulator initial, Step step, Merge merge) const {
    const auto take = [&](Accumulator accumulator, int64_t row) __attribute__((always_inline)) {
      const V first = read(x.first + row * x.stride);
      const V second = kHasPartners ? read(y.first + row * y.stride) : first;
      if constexpr (kSkipping == Skipping::kNever) {
        return step(accumulator, Item<V, bool>{first, second, true, row});
      } else {
        return step(accumulator, Item<V, Mask<V>>{first, second, counts(first, second), row});
      }
    };
    const auto takeTail = [&](Accumulator accumulator) __attribute__((always_inline)) {
      if (tail == 0) return accumulator;
      const V first = readTail(x);
      const V second = kHasPartners ? readTail(y) : first;
      const Mask<V> isValid = kKnowsCount ? isInTail() : isInTail() & counts(first, second);
      return step(accumulator, Item<V, Mask<V>>{first, second, isValid, rows});
    };
    Accumulator a = initial;
    int64_t row = 0;
    if constexpr (kHasPartners) {
      // These steps have enough independent work of their own.
      for (; row < rows; ++row) a = take(a, row);
      return takeTail(a);
    } else {
      // Four chains hide the latency of each step.
      Accumulator b = initial, c = initial, d = initial;
      for (; row + 4 <= rows; row += 4) {
        a = take(a, row);
        b = take(b, row + 1);
        c = take(c, row + 2);
        d = take(d, row + 3);
      }
      for (; row < rows; ++row) a = take(a, row);
      return merge(merge(a, takeTail(b)), merge(c, d));
    }
  }

  // The sums of the vectors that `terms(item)` gives in a struct, which must be 0 where not valid.
  template <class Sums, class Terms>
  MDARRAY_INLINE Sums total(Terms terms) const {
    const auto step = [terms](Sums sums, auto item)
                          __attribute__((always_inline)) { return addFields(sums, terms(item)); };
    return accumulate(Sums{}, step, [](Sums a, Sums b) { return addFields(a, b); });
  }

 private:
  MDARRAY_INLINE Mask<V> isInTail() const { return laneIndices<V>() < static_cast<Lane<V>>(tail); }

  MDARRAY_INLINE Mask<V> counts(V first, V second) const {
    const V probe = kHasPartners ? (second == second ? first : second) : first;
    if constexpr (kSkipping == Skipping::kOnRequest) {
      // With its top exponent bit cleared, no number is NaN.
      const Bits<V> keep = splat<Bits<V>>(~(uint64_t{source.parameters.keepsNaN} << 62));
      const V masked = bitCast<V>(bitCast<Bits<V>>(probe) & keep);
      return masked == masked;
    } else {
      return probe == probe;
    }
  }

  MDARRAY_INLINE V readTail(Rows from) const {
    const auto padded = loadPartial<Vec<In>>(from.first + rows * from.stride, tail);
    return read(reinterpret_cast<const In*>(&padded));
  }

  MDARRAY_INLINE static V read(const In* from) {
    if constexpr (sizeof(In) == sizeof(Lane<V>)) {
      return load<V>(from);
    } else if constexpr (std::is_same_v<In, float>) {
      return loadWidened(from);
    } else {
      return __builtin_convertvector(load<Vec<In, kLanesOf<V>>>(from), V);
    }
  }
};

}  // namespace mdarray::MDARRAY_SIMD
