// Gaussian elimination with partial pivoting.
#pragma once

#include <functional>

#include "linalg/shortcuts/small/regularity.h"

namespace mdarray::linalg::small {

// P·A = L·U, with a unit diagonal in L.
template <class T, int N>
struct Elimination {
  Square<T, N> lu;
  int order[N];  // The row of A that each row of P·A is.
  bool isOdd;    // Whether P makes an odd number of exchanges.

  // Fails unless A is finite and far from singular.
  [[gnu::noinline]] bool factor(const Input& a) {
    lu.load(a);
    const Real<T> size = lu.magnitude();
    if (!hasHeadroom(size)) return false;
    isOdd = false;
    for (int i = 0; i < N; ++i) order[i] = i;
    MDARRAY_UNROLL
    for (int k = 0; k < N - 1; ++k) {
      raisePivot(k);
      const Divisor pivot(lu[k][k]);
      for (int i = k + 1; i < N; ++i) {
        const T weight = lu[i][k] = pivot.divide(lu[i][k]);
        MDARRAY_UNROLL
        for (int j = k + 1; j < N; ++j) lu[i][j] -= times(weight, lu[k][j]);
      }
    }
    return isFarFromSingular<Factors::kBoth>(lu, size);
  }

  // Fails if the product leaves the range of T, on the way or at the end.
  bool findDeterminant(T& result) const {
    result = isOdd ? -1 : 1;
    bool isInRange = true;
    for (int i = 0; i < N; ++i) {
      result = times(result, lu[i][i]);
      isInRange &= std::isnormal(absoluteSum(result));
    }
    return isInRange;
  }

  // Overwrites the `Width` columns of P·B with those of A⁻¹·B.
  template <int Width>
  void substitute(T (&x)[N][Width]) const {
    const auto subtractRows = [&](int i, int begin, int end, auto finish) {
      T row[Width];
      std::memcpy(row, x[i], sizeof row);
      for (int p = begin; p < end; ++p) {
        MDARRAY_UNROLL
        for (int j = 0; j < Width; ++j) row[j] -= times(lu[i][p], x[p][j]);
      }
      MDARRAY_UNROLL
      for (int j = 0; j < Width; ++j) x[i][j] = finish(row[j]);
    };
    for (int i = 1; i < N; ++i) subtractRows(i, 0, i, std::identity{});
    for (int i = N - 1; i >= 0; --i) {
      const Divisor pivot(lu[i][i]);
      subtractRows(i, i + 1, N, [&](T value) { return pivot.divide(value); });
    }
  }

 private:
  void raisePivot(int k) {
    int best = k;
    Real<T> largest = absoluteSum(lu[k][k]);
    for (int i = k + 1; i < N; ++i) {
      const Real<T> size = absoluteSum(lu[i][k]);
      best = size > largest ? i : best;
      largest = std::max(largest, size);
    }
    if (best == k) return;
    T row[N];
    std::memcpy(row, lu[k], sizeof row);
    std::memcpy(lu[k], lu[best], sizeof row);
    std::memcpy(lu[best], row, sizeof row);
    std::swap(order[k], order[best]);
    isOdd = !isOdd;
  }
};

}  // namespace mdarray::linalg::small
