// LAPACK's triangular factorizations, overloaded by element type. Each returns LAPACK's `info`.
#pragma once

#include "linalg/lapack.h"

namespace mdarray::lapack {

// In elements. From here OpenBLAS's own getrf goes to threads that we cannot replace with ours, and
// recurses with half a megabyte in every frame. LAPACK's recursive getrf2 does neither.
inline constexpr int64_t kSmallestThreadedLu = 10'000;

#define MDARRAY_DEFINE(p, T)                                          \
  inline int getrf(int m, int n, T* a, int lda, int* pivots) {        \
    const bool isSmall = int64_t{m} * n < kSmallestThreadedLu;        \
    return isSmall ? MDARRAY_LAPACK(p##getrf, m, n, a, lda, pivots)   \
                   : MDARRAY_LAPACK(p##getrf2, m, n, a, lda, pivots); \
  }                                                                   \
  inline int potrf(char uplo, int n, T* a, int lda) {                 \
    return MDARRAY_LAPACK(p##potrf, uplo, n, a, lda);                 \
  }                                                                   \
  inline int trtri(char uplo, char diag, int n, T* a, int lda) {      \
    return MDARRAY_LAPACK(p##trtri, uplo, diag, n, a, lda);           \
  }
MDARRAY_FOR_BLAS_TYPES(MDARRAY_DEFINE)
#undef MDARRAY_DEFINE

}  // namespace mdarray::lapack
