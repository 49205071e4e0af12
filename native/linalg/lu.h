#pragma once

#include "linalg/routine.h"

namespace mdarray::linalg {

// (A, B) → X with A·X = B.
Status solve(const Arguments& arguments);

// A → A⁻¹.
Status invert(const Arguments& arguments);

}  // namespace mdarray::linalg
