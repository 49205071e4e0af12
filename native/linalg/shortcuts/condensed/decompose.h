// Decompositions of real matrices that fit in the cache, by way of a tridiagonal or bidiagonal
// form, in double precision. The arguments are those of shortcuts/jacobi.h; and here too one that
// returns false has written nothing, and LAPACK must take over.
#pragma once

#include "linalg/matrix.h"

namespace mdarray::linalg {

// Declines a tall matrix: pass its transpose.
template <class T>
bool condensedSvd(const Matrix<T>& a, const Matrix<T>& u, T* s, const Matrix<T>& vt);

template <class T>
bool condensedEigh(const Matrix<T>& a, T* values, const Matrix<T>& vectors);

}  // namespace mdarray::linalg
