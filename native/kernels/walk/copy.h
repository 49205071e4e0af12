#pragma once

#include "kernels/array_view.h"
#include "runtime/scratch.h"

namespace mdarray {

// Stores `from`, broadcast and converted, in `to`. The two may overlap.
void copyArray(const ArrayView& to, const ArrayView& from);

// A row-major copy in working memory.
class PackedCopy {
 public:
  PackedCopy(const ArrayView& source, DType dtype);
  const ArrayView& view() const { return view_; }

 private:
  Scratch<std::byte> memory_;
  ArrayView view_;
};

}  // namespace mdarray
