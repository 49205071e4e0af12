// Gathers from, and scatters to, the places that an array of indices names.
#pragma once

#include <cstdint>

#include "kernels/array_view.h"
#include "kernels/walk/flat_view.h"

namespace mdarray {

// An array's axes in three groups. Indices count along the middle one, in row-major order, and each
// names one slice of the inner axes for every position on the outer ones.
struct Split {
  // The middle group is axes [first, last).
  Split(const ArrayView& array, int first, int last);

  FlatView outer;
  FlatView along;
  FlatView inner;
};

inline constexpr int64_t kAllIndicesValid = -1;

// Indices may be of any real dtype, and count from the end if negative. Both functions return the
// position of the first that is not whole or not in range, or else kAllIndicesValid.

// Fills `packed`, which has room for outer x indices x inner elements.
int64_t gather(std::byte* packed, const Split& source, const ArrayView& indices);

struct ScatterValues {
  const std::byte* packed;  // Outer x indices x inner elements, or else one slice for all.
  bool isOneSlice;
  bool isOrderFree;  // No element is given two different values, so threads may share the work.
};

// Writes nothing if an index is bad. Neither the indices nor the values may overlap the target.
int64_t scatter(const Split& target, const ArrayView& indices, ScatterValues values);

}  // namespace mdarray
