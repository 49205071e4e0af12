// Work that goes through each lane in order, and gives a lane as long.
#pragma once

#include "kernels/reduce/reduce.h"

namespace mdarray {

// Stores the running totals of each lane of `in` in that of `out`, which is cut alike and does not
// overlap it. They are kept in 64-bit integers, doubles or complex doubles. Where a lane of `out`
// is one element repeated, that is left with the last total.
void scan(Scan operation, bool skipsNaN, const LaneSplit& out, const LaneSplit& in);

// Stores each lane's numbers in `out` in their order, followed by its NaNs.
void moveNaNsToEnd(const LaneSplit& out, const LaneSplit& in);

}  // namespace mdarray
