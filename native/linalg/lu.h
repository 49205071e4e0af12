#pragma once

#include "linalg/matrix.h"

namespace mdarray::linalg {

// Whether `solve` and `invert` accept a square matrix that is not empty.
template <class T>
bool isInvertible(const Input& a);

}  // namespace mdarray::linalg
