#pragma once

#include "linalg/routine.h"

namespace mdarray::linalg {

// (A, B) → (X, the rank of A, the squared norm of each column of A·X − B), where X is the
// shortest of the solutions that minimise those norms.
Status leastSquares(const Arguments& arguments);

// (A, B) → that X, where the columns of A must be independent.
Status solveTall(const Arguments& arguments);

// A → its Moore-Penrose inverse.
Status pseudoInvert(const Arguments& arguments);

}  // namespace mdarray::linalg
