#pragma once

#include "linalg/routine.h"

namespace mdarray::linalg {

// (A, B) → X with A·X = B. Reads the lower triangle of A, or the upper if the option is set.
Status solveTriangular(const Arguments& arguments);

}  // namespace mdarray::linalg
