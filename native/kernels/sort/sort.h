// Sorting of real dtypes. NaN comes last.
#pragma once

#include "kernels/sort/keys.h"

namespace mdarray {

// Sorts on all threads. `finish` is called once on each of some ranges that cover the keys, as soon
// as that range is final and while it is still in the cache.
template <class Key>
void sortKeys(Key* keys, int64_t count, FunctionRef<void(int64_t, int64_t)> finish);

// `out` has the dtype of `lanes`, and as many lanes of the same length. -0 comes before 0.
void sortLanes(const LaneSet& out, const LaneSet& lanes);

// `out` is int32. Equal elements, among them -0 and 0, keep their order.
void argsortLanes(const LaneSet& out, const LaneSet& lanes);

}  // namespace mdarray
