#pragma once

#include "linalg/routine.h"

namespace mdarray::linalg {

// A → det A, which is 1 for an empty matrix. NaN or infinity in A is `kNotFinite`.
Status determinant(const Arguments& arguments);

// A → (det A / |det A|, ln |det A|), or (0, −∞) if the determinant is 0.
Status logDeterminant(const Arguments& arguments);

}  // namespace mdarray::linalg
