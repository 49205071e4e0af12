// Triangular solves and factorizations of real matrices that halve the problem until it is a few
// columns wide (Gustavson, 1997; Toledo, 1997). The arithmetic is that of the usual algorithms in
// another order, but nearly all of it runs in gemm, which is far faster than OpenBLAS's trsm.
#pragma once

#include "linalg/block.h"
#include "linalg/shortcuts/thresholds.h"

namespace mdarray::linalg {

template <class T>
struct Recursive {
  // Overwrites `b` with b·t⁻¹, reading one triangle of `t`.
  static void divideByUpper(const Block<T>& t, CBLAS_DIAG diagonal, const Block<T>& b);
  static void divideByLower(const Block<T>& t, CBLAS_DIAG diagonal, const Block<T>& b);

  // Stores the inverse of the upper triangle of `t` in `inverse`, which must hold zeros.
  static void invertUpper(const Block<T>& t, const Block<T>& inverse);

  // As potrf on the lower triangle, but spoils the upper. Fails unless `a` is positive definite.
  static bool factorCholesky(const Block<T>& a);

  // As getrf, where `a` is not wide. Fails, having finished, if a pivot is 0.
  static bool factorLu(const Block<T>& a, int* swaps);
};

extern template struct Recursive<float>;
extern template struct Recursive<double>;

}  // namespace mdarray::linalg
