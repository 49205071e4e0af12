#pragma once

#include "linalg/routine.h"

namespace mdarray::linalg {

// A → L with A = L·Lᴴ, or Lᴴ if the option `upper` is set.
Status cholesky(const Arguments& arguments);

// (A, B) → X with A·X = B.
Status solvePositiveDefinite(const Arguments& arguments);

}  // namespace mdarray::linalg
