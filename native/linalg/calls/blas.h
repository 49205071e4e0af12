// CBLAS on row-major matrices of any element type. Products overwrite their result.
#pragma once

#include <algorithm>

#include "linalg/calls/sliced.h"

namespace mdarray::blas {

template <class T>
void gemm(CBLAS_TRANSPOSE opA, CBLAS_TRANSPOSE opB, int m, int n, int k, const T* a, int lda,
          const T* b, int ldb, T* c, int ldc) {
  slicedGemm(CblasRowMajor, opA, opB, m, n, k, T{1}, a, lda, b, ldb, T{}, c, ldc);
}

template <class T>
void gemv(CBLAS_TRANSPOSE op, int m, int n, const T* a, int lda, const T* x, int incx, T* y) {
  // Some versions scale y by a zero beta, which would keep a stale NaN.
  std::fill_n(y, op == CblasNoTrans ? m : n, T{});
  Cblas<T>::gemv(CblasRowMajor, op, m, n, factor(T{1}), a, lda, x, incx, factor(T{1}), y, 1);
}

template <class T>
void syrk(CBLAS_UPLO uplo, CBLAS_TRANSPOSE op, int n, int k, const T* a, int lda, T* c, int ldc) {
  slicedSyrk(CblasRowMajor, uplo, op, n, k, T{1}, a, lda, T{}, c, ldc);
}

template <class T>
void trsv(CBLAS_UPLO uplo, CBLAS_TRANSPOSE op, CBLAS_DIAG diag, int n, const T* a, int lda, T* x) {
  Cblas<T>::trsv(CblasRowMajor, uplo, op, diag, n, a, lda, x, 1);
}

template <class T>
void trsm(CBLAS_SIDE side, CBLAS_UPLO uplo, CBLAS_TRANSPOSE op, CBLAS_DIAG diag, int m, int n,
          const T* a, int lda, T* b, int ldb) {
  Cblas<T>::trsm(CblasRowMajor, side, uplo, op, diag, m, n, factor(T{1}), a, lda, b, ldb);
}

// The index from 0 of the largest |re| + |im| among n > 0. BLAS does not say what it gives for NaN.
template <class T>
int iamax(int n, const T* x, int incx) {
  return std::clamp(static_cast<int>(Cblas<T>::iamax(n, x, incx)), 0, n - 1);
}

inline void rot(int n, float* x, int incx, float* y, int incy, float c, float s) {
  MDARRAY_BLAS(cblas_srot)(n, x, incx, y, incy, c, s);
}

inline void rot(int n, double* x, int incx, double* y, int incy, double c, double s) {
  MDARRAY_BLAS(cblas_drot)(n, x, incx, y, incy, c, s);
}

template <class T>
T dot(int n, const T* x, int incx, const T* y, int incy, bool conjugatesX = false) {
  if constexpr (kIs<T, kComplex>) {
    T sum{};
    (conjugatesX ? Cblas<T>::dotc : Cblas<T>::dotu)(n, x, incx, y, incy, &sum);
    return sum;
  } else {
    return Cblas<T>::dotu(n, x, incx, y, incy);
  }
}

}  // namespace mdarray::blas
