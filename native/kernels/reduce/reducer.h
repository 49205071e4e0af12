// The table of reductions at run time.
//
// A reducer folds values into a state that holds a partial result for each of its vector lanes.
// Folding along memory spreads one sequence over the lanes, which are collapsed at the end; folding
// across rows gives each lane a column of its own. Both use the same formulas. A reducer sees only
// blocks of values, and does not know whether they were read from an array or computed.
#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "contract/reduce.h"
#include "kernels/dtype.h"
#include "runtime/cpu.h"

namespace mdarray {

inline constexpr int kMaxStateBytes = 8 * 64;
// Few enough rows for the prefetcher to follow them all.
inline constexpr int kMaxFoldRows = 16;
// The most that one call of `foldRun` takes. Longer runs lose accuracy, and a product its range.
inline constexpr int64_t kMaxRunBytes = 16 << 10;

// What only some reducers read.
struct FoldParameters {
  bool keepsNaN = false;  // For those that serve both with and without skipping.
  int64_t exponent = 0;
  double centre = 0;
};

// Elements of the reducer's input dtype.
struct FoldRows {
  const void* first = nullptr;
  int64_t stride = 0;  // From row to row, in elements. A run has none.
};

struct FoldBlock {
  FoldRows values;
  FoldRows partners{};   // The second of each pair, for a reducer that takes pairs.
  int64_t position = 0;  // Of the block's start in the whole sequence.
  FoldParameters parameters{};
};

struct Reducer {
  DType input;  // What the elements are converted to before they are folded.
  DType result;
  int lanes;
  int stateBytes;
  int fields;  // How many results a sequence has.
  bool takesPairs;
  bool reportsPositions;
  // One state from `count` adjacent values.
  void (*foldRun)(void* state, const FoldBlock& block, int64_t count);
  // A state for every `lanes` of the `columns`.
  void (*foldRows)(void* states, const FoldBlock& block, int64_t rows, int64_t columns);
  void (*merge)(void* states, const void* others, int64_t count);
  // Merges all lanes of a state into its first.
  void (*collapse)(void* state);
  // For each of `count` states, the `fields` results of each lane in turn.
  void (*finish)(void* results, const void* states, int64_t count);
};

// Those of one reduction, by whether NaN is skipped, then by the array's dtype. `finish` is null
// where there is none.
using Reducers = std::array<std::array<Reducer, kDTypeCount>, 2>;

// By `Reduction`.
using ReductionTable = std::span<const Reducers>;

MDARRAY_PER_LEVEL(ReductionTable reductionTable())

}  // namespace mdarray
