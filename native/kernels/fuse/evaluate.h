// The two uses of a program. Each returns the first instruction whose guard failed, or kNoFailure.
#pragma once

#include "kernels/fuse/program.h"
#include "kernels/reduce/reducer.h"

namespace mdarray::fuse {

// Stores the results in `out`, to which the arrays broadcast and which they may overlap. A failure
// leaves `out` as it was, unless it `isNew`.
int evaluate(const Program& program, const ArrayView& out, bool isNew);

// Gives the bits that `reduce` would for the results, stored row-major in `shape`. That view has
// those strides, and its memory is never read. Bit i of `axes` says that axis i is reduced.
// Returns kLeftRange in place of kNoFailure if a step overflowed or underflowed.
int reduceResults(const Program& program, const ArrayView& shape, uint32_t axes,
                  const Reducer& reducer, const FoldParameters& parameters, const ArrayView& out);

}  // namespace mdarray::fuse
