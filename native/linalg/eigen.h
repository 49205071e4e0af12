// Eigenvectors are columns of unit length.
#pragma once

#include "linalg/routine.h"

namespace mdarray::linalg {

// A complex A → (the values, the vectors).
Status eig(const Arguments& arguments);

// A real A → (the complex values, the complex vectors, D, V), where A·V = V·D in real numbers.
Status eigOfReal(const Arguments& arguments);

// A Hermitian A → (the real values, ascending; the orthonormal vectors).
Status eigh(const Arguments& arguments);

}  // namespace mdarray::linalg
