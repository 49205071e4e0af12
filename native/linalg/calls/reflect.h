// What Householder reductions are built from, column-major and overloaded by element type.
#pragma once

#include "linalg/calls/workspace.h"
#include "linalg/lapack.h"

namespace mdarray::lapack {

// `q` starts the names of routines on Q.
#define MDARRAY_DEFINE(p, T, q)                                          \
  inline void geqr2(int m, int n, T* a, int lda, T* tau, T* work) {      \
    MDARRAY_LAPACK(p##geqr2, m, n, a, lda, tau, work);                   \
  }                                                                      \
  inline void gehrd(int n, T* a, T* tau) {                               \
    withWorkspace<T>([&](T* work, int length) {                          \
      return MDARRAY_LAPACK(p##gehrd, n, 1, n, a, n, tau, work, length); \
    });                                                                  \
  }                                                                      \
  inline void unghr(int n, T* a, const T* tau) {                         \
    withWorkspace<T>([&](T* work, int length) {                          \
      return MDARRAY_LAPACK(q##ghr, n, 1, n, a, n, tau, work, length);   \
    });                                                                  \
  }
MDARRAY_DEFINE(s, float, sor)
MDARRAY_DEFINE(d, double, dor)
MDARRAY_DEFINE(c, std::complex<float>, cun)
MDARRAY_DEFINE(z, std::complex<double>, zun)
#undef MDARRAY_DEFINE

}  // namespace mdarray::lapack
