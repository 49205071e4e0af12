#pragma once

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

// Stores the result of each lane in `out`, which has one element for each, in any dtype, and does
// not overlap them. Where the blocks are cut and how they are merged follows from the layout alone,
// so the number of threads never changes a bit.
void reduce(const Reducer& reducer, const ArrayView& out, const LaneSplit& split);

}  // namespace mdarray
