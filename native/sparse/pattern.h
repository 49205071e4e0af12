// Unions and parts of the patterns of matrices whose columns rise.
#pragma once

#include "sparse/csr.h"

namespace mdarray::sparse {

// Gives `out` the entries that `a` or `b` has, with the values of `a`, and writes those of `b` to
// `others`. An entry that one lacks is zero there. Returns their number, or -1 if there is no room.
int64_t align(const Csr& out, std::byte* others, const Csr& a, const Csr& b);

// The indices start + step * i, for i from 0 to below a count that is known from elsewhere.
struct Steps {
  int64_t start;
  int64_t step;
};

// The entries of the given rows and columns with `lowest` <= column - row <= `highest`.
struct Window {
  Steps rows;
  Steps columns;
  int64_t lowest;
  int64_t highest;
};

// Copies a window, whose rows exist, in the shape of `out`. Returns the number of entries, or -1 if
// there is no room.
int64_t extract(const Csr& out, const Csr& matrix, const Window& window);

}  // namespace mdarray::sparse
