#pragma once

#include <optional>

#include "kernels/array_view.h"
#include "kernels/reduce/reducer.h"

namespace mdarray {

// An array cut into lanes: one for each element of `kept`, each shaped like `lane`.
struct LaneSplit {
  ArrayView kept;
  ArrayView lane;
};

// Bit i of `axes` says that axis i runs along the lanes.
LaneSplit splitLanes(const ArrayView& array, uint32_t axes);

// The same elements in about the order in which they lie in memory.
ArrayView inMemoryOrder(ArrayView view);

inline const Reducer& reducerFor(Reduction reduction, bool skipsNaN, DType dtype) {
  static const ReductionTable table = MDARRAY_DISPATCH(reductionTable)();
  return table[static_cast<int>(reduction)][skipsNaN][indexOf(dtype)];
}

struct ReduceOptions {
  FoldParameters parameters{};
  // The part of each lane that counts, in row-major order; all of it by default.
  int64_t start = 0;
  std::optional<int64_t> length{};
  // For a reducer that takes pairs: as many lanes again, and where the part begins in those.
  const LaneSplit* partners = nullptr;
  int64_t partnerStart = 0;
};

// Stores the results of each lane in `out`, which has the reducer's `fields` for each, in any
// dtype, and does not overlap them. Where the blocks are cut and how they are merged follows from
// the layout alone, so the number of threads never changes a bit. Returns whether a step overflowed
// or underflowed.
bool reduce(const Reducer& reducer, const ArrayView& out, const LaneSplit& split,
            const ReduceOptions& options = {});

}  // namespace mdarray
