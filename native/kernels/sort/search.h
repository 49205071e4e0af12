// Look-ups in ascending sequences of real dtypes, where NaN comes last.
#pragma once

#include <span>

#include "kernels/walk/flat_view.h"

namespace mdarray {

// For each of `values`, how many elements of the vector `sorted` come before it; with `isRight`,
// the equal ones too. They are compared as float64 unless both have one dtype.
void searchSorted(std::span<int32_t> out, const ArrayView& sorted, const FlatView& values,
                  bool isRight);

// Counts the runs of equal elements in the contiguous `sorted`; all NaNs are equal. Stores the
// element and the length of as many runs as `lengths` holds. `distinct` is contiguous and as long.
int64_t findRuns(const ArrayView& distinct, std::span<int32_t> lengths, const ArrayView& sorted);

// Counts the values from each edge up to the next; the last bin includes its upper edge.
// There is at least one bin, and one edge more than bins.
void histogram(std::span<int32_t> counts, std::span<const double> edges, const FlatView& values);

}  // namespace mdarray
