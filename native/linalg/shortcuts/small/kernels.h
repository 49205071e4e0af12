// Fixed-size kernels for matrices of up to 8 × 8, where LAPACK spends its time getting ready.
//
// A kernel takes only the plain case and returns whether it did. It declines any other size,
// and whatever is not finite or comes near to being singular, indefinite or out of range. The
// general routine then starts afresh, so every verdict on bad input is given in one place.
#pragma once

#include "linalg/matrix.h"

namespace mdarray::linalg::small {

// x = A⁻¹·B
template <class T>
bool solve(const Input& a, const Input& b, const Matrix<T>& x);

template <class T>
bool invert(const Input& a, const Matrix<T>& x);

template <class T>
bool cholesky(const Input& a, bool isUpper, const Matrix<T>& factor);

template <class T>
bool determinant(const Input& a, T& result);

// These two take the operands of the routines of the same names, if A is square.
template <class T>
bool factorLu(const Problem<T>& problem);

template <class T>
bool factorQr(const Problem<T>& problem);

}  // namespace mdarray::linalg::small
