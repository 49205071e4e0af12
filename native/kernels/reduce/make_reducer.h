// Turns a fold into the functions of a Reducer.
#pragma once

#include "kernels/array_view.h"
#include "kernels/reduce/reducer.h"
#include "simd/vec.h"

namespace mdarray::MDARRAY_SIMD {

// `rows` vectors of In that are `stride` elements apart, then the first `tail` lanes of one more.
template <class In, class V, bool kSkipsNaN>
struct Values {
  static constexpr bool kKnowsCount = !kSkipsNaN;

  const In* first;
  int64_t stride;
  int64_t rows;
  int tail;

  MDARRAY_INLINE V count() const {
    const V whole = splat<V>(static_cast<Lane<V>>(rows));
    return isInTail() ? whole + 1 : whole;
  }

  template <class Accumulator, class Step, class Merge>
  MDARRAY_INLINE Accumulator accumulate(Accumulator initial, Step step, Merge merge) const {
    const auto take = [&](Accumulator accumulator, int64_t row) __attribute__((always_inline)) {
      const V v = read(first + row * stride);
      if constexpr (kSkipsNaN) {
        return step(accumulator, v, v == v);
      } else {
        return step(accumulator, v, true);
      }
    };
    // Four chains hide the latency of each step.
    Accumulator a = initial, b = initial, c = initial, d = initial;
    int64_t row = 0;
    for (; row + 4 <= rows; row += 4) {
      a = take(a, row);
      b = take(b, row + 1);
      c = take(c, row + 2);
      d = take(d, row + 3);
    }
    for (; row < rows; ++row) a = take(a, row);
    if (tail > 0) {
      const auto padded = loadPartial<Vec<In>>(first + rows * stride, tail);
      const V v = read(reinterpret_cast<const In*>(&padded));
      b = step(b, v, kSkipsNaN ? isInTail() & (v == v) : isInTail());
    }
    return merge(merge(a, b), merge(c, d));
  }

 private:
  MDARRAY_INLINE Mask<V> isInTail() const { return laneIndices<V>() < static_cast<Lane<V>>(tail); }

  MDARRAY_INLINE static V read(const In* from) {
    if constexpr (sizeof(In) < sizeof(Lane<V>)) {
      return loadWidened(from);
    } else {
      return load<V>(from);
    }
  }
};

template <class Fold, class V>
struct StateLoops {
  using State = typename Fold::State;
  static_assert(sizeof(State) <= kMaxStateBytes);

  static void merge(void* states, const void* others, int64_t count) {
    auto* into = static_cast<State*>(states);
    for (int64_t i = 0; i < count; ++i) {
      into[i] = Fold::merge(into[i], static_cast<const State*>(others)[i]);
    }
  }

  template <int kDistance = kLanesOf<V> / 2>
  static void collapse(void* state) {
    State swapped = *static_cast<State*>(state);
    for (size_t i = 0; i < sizeof(State) / sizeof(V); ++i) {
      V& field = reinterpret_cast<V*>(&swapped)[i];
      field = swapLanes<kDistance>(field);
    }
    merge(state, &swapped, 1);
    if constexpr (kDistance > 1) collapse<kDistance / 2>(state);
  }
};

template <class Fold, class In, class V, bool kSkipsNaN>
struct FoldLoops {
  using State = typename Fold::State;
  static constexpr int kWidth = kLanesOf<V>;

  [[gnu::noinline]] static void fold(State* state, const In* first, int64_t stride, int64_t rows,
                                     int tail) {
    *state = Fold::of(Values<In, V, kSkipsNaN>{first, stride, rows, tail});
  }

  static void foldRun(void* state, const void* values, int64_t count) {
    fold(static_cast<State*>(state), static_cast<const In*>(values), kWidth, count / kWidth,
         static_cast<int>(count % kWidth));
  }

  static void foldRows(void* states, const void* values, int64_t stride, int64_t rows,
                       int64_t columns) {
    auto* state = static_cast<State*>(states);
    const auto* column = static_cast<const In*>(values);
    for (; columns >= kWidth; columns -= kWidth, column += kWidth) {
      fold(state++, column, stride, rows, 0);
    }
    if (columns == 0) return;
    Vec<In> padded[kMaxFoldRows];
    for (int64_t row = 0; row < rows; ++row) {
      padded[row] = loadPartial<Vec<In>>(column + row * stride, columns);
    }
    fold(state, reinterpret_cast<const In*>(padded), kLanes<In>, rows, 0);
  }
};

template <class Fold, class V, class Finish>
void finishLanes(void* results, const void* states, int64_t count) {
  const auto* state = static_cast<const typename Fold::State*>(states);
  for (int64_t i = 0; i < count; ++i) store(static_cast<V*>(results) + i, Finish{}(state[i]));
}

// Folds elements of In as vectors V. `Finish{}(state)` gives a vector of Out.
template <class Fold, class In, class V, class Out, bool kSkipsNaN, class Finish>
Reducer makeReducer() {
  using Loops = FoldLoops<Fold, Stored<In>, V, kSkipsNaN>;
  return {kDTypeOf<In>,
          kDTypeOf<Out>,
          kLanesOf<V>,
          sizeof(typename Fold::State),
          Loops::foldRun,
          Loops::foldRows,
          StateLoops<Fold, V>::merge,
          StateLoops<Fold, V>::template collapse<>,
          finishLanes<Fold, V, Finish>};
}

}  // namespace mdarray::MDARRAY_SIMD
