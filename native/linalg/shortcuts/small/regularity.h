// The screen that a matrix must pass for a fixed-size kernel to keep it.
#pragma once

#include <numbers>

#include "linalg/condition.h"
#include "linalg/shortcuts/small/square.h"

namespace mdarray::linalg::small {

// What a square holds: a unit lower and an upper triangle, or an upper one alone.
enum class Factors { kBoth, kUpperOnly };

// Bounds the inverse by a substitution for a column of ones in which nothing cancels (Higham,
// Accuracy and Stability of Numerical Algorithms, section 8.3). A zero or NaN pivot fails.
template <Factors kFactors, class T, int N>
bool isFarFromSingular(const Square<T, N>& factors, Real<T> magnitudeOfA) {
  // A bound needs less of a margin than a random probe, so single precision has room for one too.
  constexpr Real<T> kLimit = 1 / ((kHasRoomToScreen<T> ? kScreenMargin : 0x1p10) * kEpsilon<T>);
  constexpr Real<T> kOverstatement = kIs<T, kComplex> ? std::numbers::sqrt2 : 1;  // Of a pivot.
  Real<T> z[N];
  for (int i = 0; i < N; ++i) {
    Real<T> sum = 1;
    if constexpr (kFactors == Factors::kBoth) {
      for (int p = 0; p < i; ++p) sum += absoluteSum(factors[i][p]) * z[p];
    }
    z[i] = sum;
  }
  Real<T> total = 0;
  for (int i = N - 1; i >= 0; --i) {
    Real<T> sum = z[i];
    for (int p = N - 1; p > i; --p) sum += absoluteSum(factors[i][p]) * z[p];
    z[i] = sum * (kOverstatement / absoluteSum(factors[i][i]));
    total += z[i];
  }
  // Each sum overstates its norm by up to N. One such factor is left in, on the safe side.
  return magnitudeOfA / N * total < kLimit;
}

}  // namespace mdarray::linalg::small
