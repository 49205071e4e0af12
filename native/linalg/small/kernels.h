// Fixed-size kernels for real matrices of up to 8 × 8, where LAPACK spends its time getting ready.
//
// A kernel takes only the plain case and returns whether it did. It declines any other size or
// type, and whatever is not finite or comes near to being singular, indefinite or out of range. The
// general routine then starts afresh, so every verdict on bad input is given in one place.
#pragma once

#include <concepts>

#include "linalg/matrix.h"

namespace mdarray::linalg::small {

// x = A⁻¹·B
template <std::floating_point T>
bool solve(const Input& a, const Input& b, const Matrix<T>& x);

template <std::floating_point T>
bool invert(const Input& a, const Matrix<T>& x);

template <std::floating_point T>
bool cholesky(const Input& a, bool isUpper, const Matrix<T>& factor);

template <std::floating_point T>
bool determinant(const Input& a, T& result);

// These two take the operands of the routines of the same names, if A is square.
template <std::floating_point T>
bool factorLu(const Problem<T>& problem);

template <std::floating_point T>
bool factorQr(const Problem<T>& problem);

// Complex matrices have no kernels. A call with real ones prefers the overloads above.
bool solve(const auto&...) { return false; }
bool invert(const auto&...) { return false; }
bool cholesky(const auto&...) { return false; }
bool determinant(const auto&...) { return false; }
bool factorLu(const auto&...) { return false; }
bool factorQr(const auto&...) { return false; }

}  // namespace mdarray::linalg::small
