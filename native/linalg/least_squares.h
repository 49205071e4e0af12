#pragma once

#include "linalg/elements.h"

namespace mdarray::linalg {

// (A, B) → (X, the rank of A, the squared norm of each column of A·X − B), where X is the
// shortest of the solutions that minimise those norms.
Status leastSquares(const Arguments& arguments);

// (A, B) → that X, where the columns of A must be independent.
Status solveTall(const Arguments& arguments);

// A → its Moore-Penrose inverse.
Status pseudoInvert(const Arguments& arguments);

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
