// Vector kernels for the eigenvalues and singular values of matrices that fit in the cache. They
// expect the largest element to be near 1, so that squares stay in range.
#pragma once

#include <cstdint>

#include "runtime/cpu.h"

namespace mdarray {

// How many rows a kernel takes at once.
inline constexpr int kPanelGroup = 4;

// Rows that start on a cache line. At least kPanelGroup zeros follow each row, and as many rows of
// zeros follow the last, so that no loop has a remainder.
struct Panel {
  double* data;
  int rows;
  int columns;
  int stride;

  [[gnu::always_inline]] double* row(int i) const { return data + int64_t{i} * stride; }
};

// The product of the reflectors I − taus[k]·h·hᵀ, where h is row k and is zero before element k.
struct Reflectors {
  Panel vectors;
  double* taus;
};

// A symmetric tridiagonal or an upper bidiagonal matrix.
struct Band {
  double* diagonal;
  double* offDiagonal;
  int order;
};

// Turns a symmetric A, given in q.vectors, into Q and T with A = Q·T·Qᵀ. `work` has 3 rows of
// zeros.
MDARRAY_PER_LEVEL(void tridiagonalize(const Reflectors& q, const Band& t, const Panel& work))

// Turns a wide A, given in q.vectors, into Q, B and P with Aᵀ = Q·B·Pᵀ. P starts as zeros, and
// `work` has 3 rows of zeros.
MDARRAY_PER_LEVEL(void bidiagonalize(const Reflectors& q, const Reflectors& p, const Band& b,
                                     const Panel& work))

// Overwrites each row x with Q·x.
MDARRAY_PER_LEVEL(void reflectRows(const Reflectors& q, const Panel& rows))

// These diagonalize by shifted QR steps, and rotate the rows of the panels along. The values come
// unsorted, and singular values with any sign. They give up on what would need care over underflow.
MDARRAY_PER_LEVEL(bool iterateTridiagonal(const Band& t, const Panel& vectors))
MDARRAY_PER_LEVEL(bool iterateBidiagonal(const Band& b, const Panel& left, const Panel& right))

}  // namespace mdarray
