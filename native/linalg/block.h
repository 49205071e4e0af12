// Rectangles within column-major matrices, for blocked algorithms.
#pragma once

#include "linalg/elements.h"

namespace mdarray::linalg {

template <class T>
struct Block {
  T* data;
  int rows;
  int columns;
  int stride;

  // What a row-major matrix is to LAPACK.
  static Block transposeOf(const Matrix<T>& a) { return {a.data, a.columns, a.rows, a.stride()}; }

  T& operator()(int i, int j) const { return data[i + int64_t{j} * stride]; }
  Block part(int i, int j, int height, int width) const {
    return {&(*this)(i, j), height, width, stride};
  }
  // All that lies below and to the right of (i, j), inclusive.
  Block from(int i, int j) const { return part(i, j, rows - i, columns - j); }
};

inline constexpr CBLAS_TRANSPOSE kAsIs = CblasNoTrans;
inline constexpr CBLAS_TRANSPOSE kAdjoint = CblasConjTrans;

// c = kAlpha·op(a)·op(b) + kBeta·c.
template <int kAlpha, int kBeta, class T>
void multiplyAdd(const Block<T>& a, CBLAS_TRANSPOSE opA, const Block<T>& b, CBLAS_TRANSPOSE opB,
                 const Block<T>& c) {
  throwIfCancelled();
  blas::slicedGemm<T>(CblasColMajor, opA, opB, c.rows, c.columns, opA == kAsIs ? a.columns : a.rows,
                      kAlpha, a.data, a.stride, b.data, b.stride, kBeta, c.data, c.stride);
}

}  // namespace mdarray::linalg
