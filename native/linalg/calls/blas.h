// CBLAS on row-major matrices, overloaded by element type. Products overwrite their result.
#pragma once

#include <algorithm>

#include "linalg/lapack.h"

namespace mdarray::blas {

// CBLAS takes a real factor by value and a complex one by address.
template <class T, int kValue>
inline constexpr T kFactor = kValue;
template <class T, int kValue>
inline constexpr std::complex<T> kComplexValue = kValue;
template <class T, int kValue>
inline constexpr const void* kFactor<std::complex<T>, kValue> = &kComplexValue<T, kValue>;

#define MDARRAY_DEFINE(p, T)                                                                     \
  inline void gemm(CBLAS_TRANSPOSE opA, CBLAS_TRANSPOSE opB, int m, int n, int k, const T* a,    \
                   int lda, const T* b, int ldb, T* c, int ldc) {                                \
    MDARRAY_BLAS(cblas_##p##gemm)                                                                \
    (CblasRowMajor, opA, opB, m, n, k, kFactor<T, 1>, a, lda, b, ldb, kFactor<T, 0>, c, ldc);    \
  }                                                                                              \
  inline void gemv(CBLAS_TRANSPOSE op, int m, int n, const T* a, int lda, const T* x, int incx,  \
                   T* y) {                                                                       \
    /* Some versions scale y by a zero beta, which would keep a stale NaN. */                    \
    std::fill_n(y, op == CblasNoTrans ? m : n, T{});                                             \
    MDARRAY_BLAS(cblas_##p##gemv)                                                                \
    (CblasRowMajor, op, m, n, kFactor<T, 1>, a, lda, x, incx, kFactor<T, 1>, y, 1);              \
  }                                                                                              \
  inline void syrk(CBLAS_UPLO uplo, CBLAS_TRANSPOSE op, int n, int k, const T* a, int lda, T* c, \
                   int ldc) {                                                                    \
    MDARRAY_BLAS(cblas_##p##syrk)                                                                \
    (CblasRowMajor, uplo, op, n, k, kFactor<T, 1>, a, lda, kFactor<T, 0>, c, ldc);               \
  }                                                                                              \
  inline void trsv(CBLAS_UPLO uplo, CBLAS_TRANSPOSE op, CBLAS_DIAG diag, int n, const T* a,      \
                   int lda, T* x) {                                                              \
    MDARRAY_BLAS(cblas_##p##trsv)(CblasRowMajor, uplo, op, diag, n, a, lda, x, 1);               \
  }                                                                                              \
  inline void trsm(CBLAS_SIDE side, CBLAS_UPLO uplo, CBLAS_TRANSPOSE op, CBLAS_DIAG diag, int m, \
                   int n, const T* a, int lda, T* b, int ldb) {                                  \
    MDARRAY_BLAS(cblas_##p##trsm)                                                                \
    (CblasRowMajor, side, uplo, op, diag, m, n, kFactor<T, 1>, a, lda, b, ldb);                  \
  }
MDARRAY_FOR_BLAS_TYPES(MDARRAY_DEFINE)
#undef MDARRAY_DEFINE

#define MDARRAY_DEFINE(p, T)                                        \
  inline T dot(int n, const T* x, int incx, const T* y, int incy) { \
    return MDARRAY_BLAS(cblas_##p##dot)(n, x, incx, y, incy);       \
  }                                                                 \
  inline T asum(int n, const T* x) { return MDARRAY_BLAS(cblas_##p##asum)(n, x, 1); }
MDARRAY_FOR_REAL_TYPES(MDARRAY_DEFINE)
#undef MDARRAY_DEFINE

#define MDARRAY_DEFINE(p, T)                                         \
  inline T dot(int n, const T* x, int incx, const T* y, int incy) {  \
    T result;                                                        \
    MDARRAY_BLAS(cblas_##p##dotu_sub)(n, x, incx, y, incy, &result); \
    return result;                                                   \
  }
MDARRAY_FOR_COMPLEX_TYPES(MDARRAY_DEFINE)
#undef MDARRAY_DEFINE

}  // namespace mdarray::blas
