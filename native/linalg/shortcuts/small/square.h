// A matrix whose size is known to the compiler, so that it lives on the stack and its loops unroll.
#pragma once

#include <cmath>
#include <limits>

#include "linalg/elements.h"
#include "linalg/shortcuts/small/arithmetic.h"
#include "linalg/shortcuts/small/sizes.h"

namespace mdarray::linalg::small {

template <class T, int N>
struct Square {
  T rows[N][N];

  T* operator[](int i) { return rows[i]; }
  const T* operator[](int i) const { return rows[i]; }

  void load(const Input& source) {
    if (source.dtype != kDTypeOf<T>) return Matrix<T>{rows[0], N, N}.load(source);
    for (int i = 0; i < N; ++i) {
      const T* row = reinterpret_cast<const T*>(source.data) + i * source.rowAxis.stride;
      MDARRAY_UNROLL
      for (int j = 0; j < N; ++j) rows[i][j] = row[j * source.columnAxis.stride];
    }
  }

  void store(T* to) const { std::memcpy(to, rows, sizeof rows); }

  // The sum of |re| + |im|.
  Real<T> magnitude() const {
    Real<T> sum = 0;
    for (const auto& row : rows) {
      Real<T> rowSum = 0;
      MDARRAY_UNROLL
      for (const T value : row) rowSum += absoluteSum(value);
      sum += rowSum;
    }
    return sum;
  }
};

// Whether a matrix of this `magnitude` is finite, with room for its elements to grow as much as
// elimination can make them.
template <class T>
bool hasHeadroom(T magnitude) {
  return magnitude < std::numeric_limits<T>::max() / (1 << kLargest);
}

}  // namespace mdarray::linalg::small
