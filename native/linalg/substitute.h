#pragma once

#include "linalg/calls/blas.h"
#include "linalg/elements.h"
#include "linalg/recursive.h"

namespace mdarray::linalg {

// Overwrites `x` with op(T)⁻¹·x, where T is a triangle of `a`.
template <class T>
void substitute(const Matrix<T>& a, Triangle triangle, const Matrix<T>& x,
                CBLAS_TRANSPOSE op = CblasNoTrans, CBLAS_DIAG diagonal = CblasNonUnit) {
  const CBLAS_UPLO uplo = triangle == Triangle::kLower ? CblasLower : CblasUpper;
  if (x.columns == 1) return blas::trsv(uplo, op, diagonal, a.rows, a.data, a.stride(), x.data);
  if constexpr (!kIs<T, kComplex>) {
    if (op == CblasNoTrans && x.size() > 0) {
      const auto divide =
          triangle == Triangle::kLower ? Recursive<T>::divideByUpper : Recursive<T>::divideByLower;
      return divide(Block<T>::transposeOf(a), diagonal, Block<T>::transposeOf(x));
    }
  }
  blas::trsm(CblasLeft, uplo, op, diagonal, x.rows, x.columns, a.data, a.stride(), x.data,
             x.stride());
}

}  // namespace mdarray::linalg
