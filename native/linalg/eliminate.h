#pragma once

#include "linalg/calls/factor.h"
#include "linalg/division.h"
#include "linalg/shortcuts/recursive.h"

namespace mdarray::linalg {

template <class T>
bool isLeftToLapack(const Matrix<T>& a) {
  return kIs<T, kComplex> || !shortcuts::kAreOn || a.rows > a.columns;
}

// Overwrites `a` with getrf's factors of its transpose. Returns whether no pivot is 0.
template <class T>
bool eliminate(const Matrix<T>& a, int* swaps) {
  if (a.size() == 0) return true;
  if constexpr (!kIs<T, kComplex>) {
    if (!isLeftToLapack(a)) return Recursive<T>::factorLu(Block<T>::transposeOf(a), swaps);
  }
  return lapack::getrf(a.columns, a.rows, a.data, a.stride(), swaps) == 0;
}

// Whether what `eliminate` left is to be trusted, if it is finite.
template <class T>
bool isSoundlyEliminated(const Matrix<T>& a) {
  return !isLeftToLapack(a) || hasSafePivots(a);
}

// A slow `eliminate` for pivots of any size.
template <class T>
bool eliminateByDividing(const Matrix<T>& a, int* swaps) {
  const auto isSmaller = [](T x, T y) { return absoluteSum(x) < absoluteSum(y); };
  bool hasPivots = true;
  for (int k = 0; k < std::min(a.rows, a.columns); ++k) {
    const auto best =
        static_cast<int>(std::max_element(&a(k, k), a.row(k + 1), isSmaller) - a.row(k));
    swaps[k] = best + 1;
    for (int i = 0; i < a.rows; ++i) std::swap(a(i, k), a(i, best));
    if (a(k, k) == T{}) {
      hasPivots = false;
      continue;
    }
    for (int j = k + 1; j < a.columns; ++j) a(k, j) = quotient(a(k, j), a(k, k));
    for (int i = k + 1; i < a.rows; ++i) {
      for (int j = k + 1; j < a.columns; ++j) a(i, j) -= a(i, k) * a(k, j);
    }
  }
  return hasPivots;
}

}  // namespace mdarray::linalg
