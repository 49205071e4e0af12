// Walks several arrays in step: broadcasts them, orders and merges their axes, cuts the work into
// blocks and spreads those over the threads.
#pragma once

#include <span>

#include "kernels/array_view.h"
#include "kernels/walk/flat_view.h"
#include "runtime/function_ref.h"

namespace mdarray {

// Work is counted in bytes of a light kernel such as add. Below twice this, a second thread costs
// more than it saves.
inline constexpr int64_t kParallelGrainBytes = int64_t{64} << 10;

class Walk {
 public:
  // Visits the elements of `leader` in about the order in which they lie in memory.
  explicit Walk(const ArrayView& leader);

  // `operand`, which must broadcast to the leader, as a sequence in the order of this walk.
  FlatView follow(const ArrayView& operand);

  // Calls `visit(begin, count)` on blocks of at most `blockLength` elements that cover the walk, on
  // several threads if `bytesPerElement` of work make that pay. Call `follow` on every operand
  // first: the blocks are cut to suit them.
  void forEachBlock(int64_t blockLength, int64_t bytesPerElement,
                    FunctionRef<void(int64_t, int64_t)> visit) const;

 private:
  const ArrayView& leader_;
  int order_[kMaxRank];
  int64_t rowLength_;         // No operand changes its stride within a row.
  bool isCrosswise_ = false;  // Some operand is adjacent down the columns, not along the rows.
};

// Whether writing `out` could change an element of `in` before a walk has read it.
bool isHazard(const ArrayView& in, const ArrayView& out);

}  // namespace mdarray
