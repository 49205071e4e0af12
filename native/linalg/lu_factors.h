#pragma once

#include "linalg/routine.h"

namespace mdarray::linalg {

// A → (L, U, order, det A, whether A is singular), where L has a unit diagonal and row i of L·U is
// row order[i] of A. Singular means that `solve` would refuse A. A matrix that is not square
// counts as singular, with NaN for its determinant.
Status factorLu(const Arguments& arguments);

// (L, U, order, B) → X with A·X = B.
Status solveFromLu(const Arguments& arguments);

}  // namespace mdarray::linalg
