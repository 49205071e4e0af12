#pragma once

#include "linalg/calls/factor.h"
#include "linalg/recursive.h"

namespace mdarray::linalg {

// Overwrites `a` with getrf's factors of its transpose. Returns whether no pivot is 0.
template <class T>
bool eliminate(const Matrix<T>& a, int* swaps) {
  if (a.size() == 0) return true;
  if constexpr (!kIs<T, kComplex>) {
    if (a.rows <= a.columns) return Recursive<T>::factorLu(Block<T>::transposeOf(a), swaps);
  }
  return lapack::getrf(a.columns, a.rows, a.data, a.stride(), swaps) == 0;
}

}  // namespace mdarray::linalg
