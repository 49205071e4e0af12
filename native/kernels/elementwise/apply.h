#pragma once

#include "kernels/array_view.h"
#include "kernels/elementwise/ops.h"
#include "kernels/walk/flat_view.h"

namespace mdarray {

// A block of `source` as a loop takes it.
inline LoopInput readBlock(const FlatView& source, int64_t begin, int64_t count, DType dtype,
                           void* buffer) {
  const bool repeats = source.run().stride == 0 && source.isInOneRun(begin, count);
  return {source.read(begin, repeats ? 1 : count, dtype, buffer), repeats};
}

// out = op(inputs…), computed in `dtype`, for which `op` must have a loop. The inputs must
// broadcast to `out`; they may have any dtype, and may overlap it.
void applyOp(const Op& op, DType dtype, const ArrayView& out, const ArrayView* inputs);

// applyOp for `size` adjacent elements, with inputs in `dtype` and `out` in the result's. `out` may
// be an input itself, but must not overlap one in any other way.
void applyPacked(const Op& op, DType dtype, std::byte* out, const LoopInput* inputs, int64_t size);

// Whether the binary `predicate`, computed in `dtype`, is true of some element of `array` and
// `scalar`, which is one element of `dtype`.
bool holdsAnywhere(const Op& predicate, DType dtype, const ArrayView& array, const void* scalar);

}  // namespace mdarray
