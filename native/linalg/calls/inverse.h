// LAPACK's inversion from factors, overloaded by element type. Each returns LAPACK's `info`.
#pragma once

#include "linalg/calls/workspace.h"
#include "linalg/lapack.h"

namespace mdarray::lapack {

#define MDARRAY_DEFINE(p, T)                                            \
  inline int getri(int n, T* a, int lda, const int* pivots) {           \
    return withWorkspace<T>([&](T* work, int length) {                  \
      return MDARRAY_LAPACK(p##getri, n, a, lda, pivots, work, length); \
    });                                                                 \
  }                                                                     \
  inline int potri(char uplo, int n, T* a, int lda) {                   \
    return MDARRAY_LAPACK(p##potri, uplo, n, a, lda);                   \
  }
MDARRAY_FOR_BLAS_TYPES(MDARRAY_DEFINE)
#undef MDARRAY_DEFINE

}  // namespace mdarray::lapack
