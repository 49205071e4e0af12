#pragma once

#include "linalg/calls/blas.h"
#include "linalg/division.h"
#include "linalg/shortcuts/recursive.h"

namespace mdarray::linalg {

// Overwrites `x` with T⁻¹·x, whatever the size of the pivots.
template <class T>
void substituteByDividing(const Matrix<T>& a, Triangle triangle, const Matrix<T>& x) {
  const bool isLower = triangle == Triangle::kLower;
  for (int step = 0; step < a.rows; ++step) {
    const int i = isLower ? step : a.rows - 1 - step;
    const int first = isLower ? 0 : i + 1;
    for (int k = first; k < first + step; ++k) {
      for (int j = 0; j < x.columns; ++j) x(i, j) -= a(i, k) * x(k, j);
    }
    for (int j = 0; j < x.columns; ++j) x(i, j) = quotient(x(i, j), a(i, i));
  }
}

// Overwrites `x` with op(T)⁻¹·x, where T is a triangle of `a`.
template <class T>
void substitute(const Matrix<T>& a, Triangle triangle, const Matrix<T>& x,
                CBLAS_TRANSPOSE op = CblasNoTrans, CBLAS_DIAG diagonal = CblasNonUnit) {
  // Only Cholesky factors are transposed, and square roots are far from the ends of the range.
  if (op == CblasNoTrans && diagonal == CblasNonUnit && !hasSafePivots(a)) {
    return substituteByDividing(a, triangle, x);
  }
  const CBLAS_UPLO uplo = triangle == Triangle::kLower ? CblasLower : CblasUpper;
  if (x.columns == 1) return blas::trsv(uplo, op, diagonal, a.rows, a.data, a.stride(), x.data);
  if constexpr (!kIs<T, kComplex>) {
    if (shortcuts::kAreOn && op == CblasNoTrans && x.size() > 0) {
      const auto divide =
          triangle == Triangle::kLower ? Recursive<T>::divideByUpper : Recursive<T>::divideByLower;
      return divide(Block<T>::transposeOf(a), diagonal, Block<T>::transposeOf(x));
    }
  }
  blas::trsm(CblasLeft, uplo, op, diagonal, x.rows, x.columns, a.data, a.stride(), x.data,
             x.stride());
}

}  // namespace mdarray::linalg
