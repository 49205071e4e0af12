// The table of reductions at run time.
//
// A reducer folds values into a state that holds a partial result for each of its vector lanes.
// Folding along memory spreads one sequence over the lanes, which are collapsed at the end; folding
// across rows gives each lane a column of its own. Both use the same formulas.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

#include "kernels/dtype.h"
#include "runtime/cpu.h"

namespace mdarray {

inline constexpr int kMaxStateBytes = 6 * 64;
// Few enough rows for the prefetcher to follow them all.
inline constexpr int kMaxFoldRows = 16;

struct Reducer {
  DType input;  // What the elements are converted to before they are folded.
  DType result;
  int lanes;
  int stateBytes;
  // One state from `count` adjacent values.
  void (*foldRun)(void* state, const void* values, int64_t count);
  // A state for every `lanes` of the `columns`, from rows that are `stride` elements apart.
  void (*foldRows)(void* states, const void* values, int64_t stride, int64_t rows, int64_t columns);
  void (*merge)(void* states, const void* others, int64_t count);
  // Merges all lanes of a state into its first.
  void (*collapse)(void* state);
  // `lanes` results for each of `count` states.
  void (*finish)(void* results, const void* states, int64_t count);
};

struct Reduction {
  std::string_view name;
  // By whether NaN is skipped, then by the array's dtype. `finish` is null where there is none.
  std::array<std::array<Reducer, kDTypeCount>, 2> reducers;
};

using ReductionTable = std::vector<Reduction>;

MDARRAY_PER_LEVEL(const ReductionTable& reductionTable())

}  // namespace mdarray
