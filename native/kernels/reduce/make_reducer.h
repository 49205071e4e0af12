// Turns a fold into the functions of a Reducer.
#pragma once

#include "kernels/array_view.h"
#include "kernels/reduce/reducer.h"
#include "kernels/reduce/values.h"
#include "simd/vec.h"

namespace mdarray::MDARRAY_SIMD {

template <class Fold, class V>
struct StateLoops {
  using State = typename Fold::State;
  static_assert(sizeof(State) <= kMaxStateBytes);
  static constexpr int kFields = sizeof(State) / sizeof(V);

  [[gnu::noinline]] static void merge(void* states, const void* others, int64_t count) {
    auto* into = static_cast<State*>(states);
    for (int64_t i = 0; i < count; ++i) {
      into[i] = Fold::merge(into[i], static_cast<const State*>(others)[i]);
    }
  }

  template <int kDistance = kLanesOf<V> / 2>
  static void collapse(void* state) {
    State swapped = *static_cast<State*>(state);
    for (int i = 0; i < kFields; ++i) {
      V& field = reinterpret_cast<V*>(&swapped)[i];
      field = swapLanes<kDistance>(field);
    }
    merge(state, &swapped, 1);
    if constexpr (kDistance > 1) collapse<kDistance / 2>(state);
  }
};

template <class Fold, class In, class V, Skipping kSkipping>
struct FoldLoops {
  using State = typename Fold::State;
  using Block = Values<In, V, kSkipping, kTakesPairs<Fold>>;
  using Rows = typename Block::Rows;
  static constexpr int kWidth = kLanesOf<V>;

  [[gnu::noinline]] static void fold(State* state, const Block& values) {
    *state = Fold::of(values);
  }

  static void foldRun(void* state, const FoldBlock& block, int64_t count) {
    fold(static_cast<State*>(state), {.x = {static_cast<const In*>(block.values.first), kWidth},
                                      .y = {static_cast<const In*>(block.partners.first), kWidth},
                                      .rows = count / kWidth,
                                      .tail = static_cast<int>(count % kWidth),
                                      .isRun = true,
                                      .source = block});
  }

  static void foldRows(void* states, const FoldBlock& block, int64_t rows, int64_t columns) {
    auto* state = static_cast<State*>(states);
    Block values{.x = {static_cast<const In*>(block.values.first), block.values.stride},
                 .y = {static_cast<const In*>(block.partners.first), block.partners.stride},
                 .rows = rows,
                 .tail = 0,
                 .isRun = false,
                 .source = block};
    for (; columns >= kWidth; columns -= kWidth) {
      fold(state++, values);
      values.x.first += kWidth;
      if constexpr (kTakesPairs<Fold>) values.y.first += kWidth;
    }
    if (columns == 0) return;
    Vec<In> padded[2][kMaxFoldRows];
    values.x = pad(padded[0], values.x, rows, columns);
    if constexpr (kTakesPairs<Fold>) values.y = pad(padded[1], values.y, rows, columns);
    fold(state, values);
  }

 private:
  static Rows pad(Vec<In>* padded, Rows from, int64_t rows, int64_t columns) {
    for (int64_t row = 0; row < rows; ++row) {
      padded[row] = loadPartial<Vec<In>>(from.first + row * from.stride, columns);
    }
    return {reinterpret_cast<const In*>(padded), kLanes<In>};
  }
};

// In place of a finishing formula: the results are the state's own fields, which must be doubles.
struct WholeState {};

template <class Fold, class V, class Finish>
void finishLanes(void* results, const void* states, int64_t count) {
  const auto* state = static_cast<const typename Fold::State*>(states);
  for (int64_t i = 0; i < count; ++i) store(static_cast<V*>(results) + i, Finish{}(state[i]));
}

template <int kFields>
void listFields(void* results, const void* states, int64_t count) {
  auto* result = static_cast<double*>(results);
  const auto* state = static_cast<const Vec<double>*>(states);
  for (int64_t i = 0; i < count; ++i, state += kFields) {
    for (int lane = 0; lane < kLanes<double>; ++lane) {
      for (int field = 0; field < kFields; ++field) *result++ = state[field][lane];
    }
  }
}

// Folds elements of In as vectors V. `Finish{}(state)` gives a vector of Out.
template <class Fold, class In, class V, class Out, Skipping kSkipping, class Finish>
constexpr Reducer makeReducer() {
  using Loops = FoldLoops<Fold, Stored<In>, V, kSkipping>;
  using States = StateLoops<Fold, V>;
  Reducer reducer{.input = kDTypeOf<In>,
                  .result = kDTypeOf<Out>,
                  .lanes = kLanesOf<V>,
                  .stateBytes = sizeof(typename Fold::State),
                  .fields = 1,
                  .takesPairs = kTakesPairs<Fold>,
                  .reportsPositions = requires(typename Fold::State state) { state.position; },
                  .foldRun = Loops::foldRun,
                  .foldRows = Loops::foldRows,
                  .merge = States::merge,
                  .collapse = States::template collapse<>,
                  .finish = nullptr};
  if constexpr (std::is_same_v<Finish, WholeState>) {
    reducer.fields = States::kFields;
    reducer.finish = listFields<States::kFields>;
  } else {
    reducer.finish = finishLanes<Fold, V, Finish>;
  }
  return reducer;
}

}  // namespace mdarray::MDARRAY_SIMD
