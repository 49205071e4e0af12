// LAPACK's orthogonal factorizations, overloaded by element type, with their workspace supplied.
#pragma once

#include "kernels/dtype.h"
#include "linalg/calls/workspace.h"
#include "linalg/lapack.h"

namespace mdarray::lapack {

// The `trans` that asks for the conjugate transpose.
template <class T>
inline constexpr char kAdjoint = kIs<T, kComplex> ? 'C' : 'T';

// `q` starts the names of routines on Q; after it comes the real workspace of complex routines.
#define MDARRAY_DEFINE(p, T, q, ...)                                                          \
  inline void geqp3(int m, int n, T* a, int lda, int* order, T* tau) {                        \
    withReflectorWorkspace<T>(std::min(m, n), 3.0 * n + 1, [&](T* work, int length) {         \
      return MDARRAY_LAPACK(p##geqp3, m, n, a, lda, order, tau, work,                         \
                            length __VA_OPT__(, ) __VA_ARGS__);                               \
    });                                                                                       \
  }                                                                                           \
  inline void tzrzf(int m, int n, T* a, int lda, T* tau) {                                    \
    withWorkspace<T>([&](T* work, int length) {                                               \
      return MDARRAY_LAPACK(p##tzrzf, m, n, a, lda, tau, work, length);                       \
    });                                                                                       \
  }                                                                                           \
  inline void unmqr(char trans, int m, int n, int k, const T* a, int lda, const T* tau, T* c, \
                    int ldc, char side = 'L') {                                               \
    withReflectorWorkspace<T>(k, side == 'L' ? n : m, [&](T* work, int length) {              \
      return MDARRAY_LAPACK(q##mqr, side, trans, m, n, k, a, lda, tau, c, ldc, work, length); \
    });                                                                                       \
  }                                                                                           \
  inline void unmrz(char trans, int m, int n, int k, const T* a, int lda, const T* tau, T* c, \
                    int ldc) {                                                                \
    withReflectorWorkspace<T>(k, n, [&](T* work, int length) {                                \
      return MDARRAY_LAPACK(q##mrz, 'L', trans, m, n, k, m - k, a, lda, tau, c, ldc, work,    \
                            length);                                                          \
    });                                                                                       \
  }
MDARRAY_DEFINE(s, float, sor)
MDARRAY_DEFINE(d, double, dor)
MDARRAY_DEFINE(c, std::complex<float>, cun, Scratch<float>(int64_t{2} * n).data())
MDARRAY_DEFINE(z, std::complex<double>, zun, Scratch<double>(int64_t{2} * n).data())
#undef MDARRAY_DEFINE

#define MDARRAY_DEFINE(p, T)                                                \
  inline void geqrf(int m, int n, T* a, int lda, T* tau) {                  \
    withReflectorWorkspace<T>(std::min(m, n), n, [&](T* work, int length) { \
      return MDARRAY_LAPACK(p##geqrf, m, n, a, lda, tau, work, length);     \
    });                                                                     \
  }
MDARRAY_FOR_BLAS_TYPES(MDARRAY_DEFINE)
#undef MDARRAY_DEFINE

}  // namespace mdarray::lapack
