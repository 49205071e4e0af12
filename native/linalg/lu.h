#pragma once

#include "linalg/matrix.h"

namespace mdarray::linalg {

// (A, B) → X with A·X = B.
Status solve(const Arguments& arguments);

// A → A⁻¹.
Status invert(const Arguments& arguments);

// Whether `solve` and `invert` accept a square matrix that is not empty.
template <class T>
bool isInvertible(const Input& a);

}  // namespace mdarray::linalg
