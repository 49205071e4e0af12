#pragma once

#include "linalg/elements.h"

namespace mdarray::linalg {

// The relative size below which a column counts as dependent: NumPy's cutoff, raised above the
// rounding errors of a tiny matrix, and capped because it would reach 1 for a long table in single
// precision.
template <class T>
Real<T> rankCutoff(int rows, int columns) {
  return std::min(kEpsilon<T> * std::max({rows, columns, 8}), std::sqrt(kEpsilon<T>));
}

// The rank that `leastSquares` finds.
template <class T>
int scaledRank(const Input& a);

}  // namespace mdarray::linalg
