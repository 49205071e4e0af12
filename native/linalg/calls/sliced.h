// gemm, syrk and herk with CBLAS's arguments, cut into slices when they are long. Between slices a
// call can be cancelled, and a product on another thread gets its turn.
#pragma once

#include <algorithm>
#include <cstdint>

#include "linalg/blas_runtime.h"
#include "linalg/calls/cblas_table.h"
#include "runtime/thread_pool.h"

namespace mdarray::blas {

// In multiply-adds for each thread: about a tenth of a second.
inline constexpr double kSliceWork = 0x1p31;
// A multiple of the depth of OpenBLAS's own blocks, so that cuts there cost nothing.
inline constexpr int kSliceUnit = 768;

// Calls `body(start, count)` on slices of an axis, each step along which takes `work`.
template <class Body>
void forEachSlice(int length, double work, Body body) {
  if (length * work <= kSliceWork) return body(0, length);
  const double units = std::max(kSliceWork * threadCount() / (work * kSliceUnit), 1.0);
  const int64_t step = static_cast<int64_t>(units) * kSliceUnit;
  for (int64_t start = 0; start < length; start += step) {
    if (start > 0) yieldBlas();
    body(start, static_cast<int>(std::min(step, length - start)));
  }
}

// The steps between the rows, and between the columns, of op(a).
struct Steps {
  Steps(CBLAS_ORDER order, CBLAS_TRANSPOSE op, int leading) {
    const bool isTransposed = op == CblasTrans || op == CblasConjTrans;
    ((order == CblasRowMajor) == isTransposed ? column : row) = leading;
  }

  int64_t row = 1;
  int64_t column = 1;
};

template <class T>
void slicedGemm(CBLAS_ORDER order, CBLAS_TRANSPOSE opA, CBLAS_TRANSPOSE opB, int m, int n, int k,
                T alpha, const T* a, int lda, const T* b, int ldb, T beta, T* c, int ldc) {
  const Steps inA(order, opA, lda), inB(order, opB, ldb), inC(order, CblasNoTrans, ldc);
  // A cut across the result repeats the packing of an operand, so those are kept fewer.
  constexpr double kSlack = 4;
  forEachSlice(k, static_cast<double>(m) * n, [&](int64_t inner, int depth) {
    forEachSlice(m, static_cast<double>(n) * depth / kSlack, [&](int64_t row, int rows) {
      Cblas<T>::gemm(order, opA, opB, rows, n, depth, factor(alpha),
                     a + row * inA.row + inner * inA.column, lda, b + inner * inB.row, ldb,
                     factor(inner == 0 ? beta : T{1}), c + row * inC.row, ldc);
    });
  });
}

template <class T>
void slicedSyrk(CBLAS_ORDER order, CBLAS_UPLO uplo, CBLAS_TRANSPOSE op, int n, int k, T alpha,
                const T* a, int lda, T beta, T* c, int ldc) {
  const Steps inA(order, op, lda);
  forEachSlice(k, static_cast<double>(n) * n / 2, [&](int64_t inner, int depth) {
    Cblas<T>::syrk(order, uplo, op, n, depth, factor(alpha), a + inner * inA.column, lda,
                   factor(inner == 0 ? beta : T{1}), c, ldc);
  });
}

template <class T>
void slicedHerk(CBLAS_ORDER order, CBLAS_UPLO uplo, CBLAS_TRANSPOSE op, int n, int k, Real<T> alpha,
                const T* a, int lda, Real<T> beta, T* c, int ldc) {
  const Steps inA(order, op, lda);
  forEachSlice(k, static_cast<double>(n) * n / 2, [&](int64_t inner, int depth) {
    Cblas<T>::herk(order, uplo, op, n, depth, alpha, a + inner * inA.column, lda,
                   inner == 0 ? beta : 1, c, ldc);
  });
}

}  // namespace mdarray::blas
