// Jacobi's methods for tiny real matrices, where LAPACK spends most of its time setting up. They
// work in double precision. One that returns false has written nothing, and LAPACK must take over.
#pragma once

#include "linalg/matrix.h"
#include "linalg/shortcuts/thresholds.h"

namespace mdarray::linalg {

// A = U·diag(s)·Vᵀ with s descending, for a finite A. U and Vᵀ are the thin factors, and are not
// found if their data is null. Declines a matrix without full rank, whose U would need completing.
template <class T>
bool jacobiSvd(const Matrix<T>& a, const Matrix<T>& u, T* s, const Matrix<T>& vt);

// A = V·diag(values)·Vᵀ with the values ascending. Reads the upper triangle of a finite A, which
// `vectors` may overwrite.
template <class T>
bool jacobiEigh(const Matrix<T>& a, T* values, const Matrix<T>& vectors);

}  // namespace mdarray::linalg
