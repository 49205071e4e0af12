// LAPACK's scaling and its estimates of the reciprocal condition number in the 1-norm, overloaded
// by element type.
#pragma once

#include "kernels/dtype.h"
#include "linalg/lapack.h"
#include "runtime/scratch.h"

namespace mdarray::lapack {

template <class T>
struct ConditionWork {
  explicit ConditionWork(int64_t n) : first(4 * n), second(2 * n) {}

  Scratch<T> first;
  Scratch<std::conditional_t<kIs<T, kComplex>, Real<T>, int>> second;
  Real<T> result = 0;
};

#define MDARRAY_DEFINE(p, T)                                                                       \
  inline Real<T> norm1(int m, int n, const T* a, int lda) {                                        \
    return MDARRAY_LAPACK(p##lange, '1', m, n, a, lda, nullptr);                                   \
  }                                                                                                \
  inline int geequb(int m, int n, const T* a, int lda, Real<T>* rows, Real<T>* columns) {          \
    Real<T> unused[3];                                                                             \
    return MDARRAY_LAPACK(p##geequb, m, n, a, lda, rows, columns, unused, unused + 1, unused + 2); \
  }                                                                                                \
  inline Real<T> gecon(int n, const T* lu, int lda, Real<T> norm) {                                \
    ConditionWork<T> work(n);                                                                      \
    MDARRAY_LAPACK(p##gecon, '1', n, lu, lda, norm, &work.result, work.first.data(),               \
                   work.second.data());                                                            \
    return work.result;                                                                            \
  }                                                                                                \
  inline Real<T> pocon(char uplo, int n, const T* factor, int lda, Real<T> norm) {                 \
    ConditionWork<T> work(n);                                                                      \
    MDARRAY_LAPACK(p##pocon, uplo, n, factor, lda, norm, &work.result, work.first.data(),          \
                   work.second.data());                                                            \
    return work.result;                                                                            \
  }                                                                                                \
  inline Real<T> trcon(char uplo, int n, const T* a, int lda) {                                    \
    ConditionWork<T> work(n);                                                                      \
    MDARRAY_LAPACK(p##trcon, '1', uplo, 'N', n, a, lda, &work.result, work.first.data(),           \
                   work.second.data());                                                            \
    return work.result;                                                                            \
  }
MDARRAY_FOR_BLAS_TYPES(MDARRAY_DEFINE)
#undef MDARRAY_DEFINE

}  // namespace mdarray::lapack
