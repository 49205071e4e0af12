// Passes over the elements of a matrix that several routines share.
#pragma once

#include <cmath>
#include <limits>

#include "linalg/calls/blas.h"
#include "linalg/matrix.h"

namespace mdarray::linalg {

template <class T>
inline constexpr Real<T> kEpsilon = std::numeric_limits<Real<T>>::epsilon();

// The relative difference between A and Aᴴ that is put down to rounding.
template <class T>
inline constexpr Real<T> kAsymmetry = std::is_same_v<Real<T>, float> ? 1e-5 : 1e-9;

enum class Triangle { kLower, kUpper };

// LAPACK's name for a triangle of a row-major matrix, whose transpose it sees.
constexpr char lapackName(Triangle triangle) { return triangle == Triangle::kLower ? 'U' : 'L'; }

template <class T>
T conjugate(T value) {
  if constexpr (kIs<T, kComplex>) return std::conj(value);
  return value;
}

// |re| + |im|, by which LAPACK too picks pivots: it is within √2 of |value|, and needs no root.
template <class T>
Real<T> absoluteSum(T value) {
  if constexpr (kIs<T, kComplex>)
    return std::abs(value.real()) + std::abs(value.imag());
  else
    return std::abs(value);
}

// The sum of |re| + |im| over all elements, which bounds the usual norms from above. It is NaN
// exactly if an element is not finite, and infinite if only the sum overflows.
template <class T>
Real<T> magnitude(const Matrix<T>& a) {
  constexpr int64_t kChunk = 1 << 15;  // Too short for OpenBLAS to wake its threads.
  const auto* parts = reinterpret_cast<const Real<T>*>(a.data);
  const int64_t count = a.size() * (kIs<T, kComplex> ? 2 : 1);
  Real<T> sum = 0;
  for (int64_t i = 0; i < count; i += kChunk) {
    sum += blas::Cblas<Real<T>>::asum(static_cast<int>(std::min(kChunk, count - i)), parts + i, 1);
  }
  const auto isFinite = [](Real<T> part) { return std::isfinite(part); };
  if (isFinite(sum) || std::all_of(parts, parts + count, isFinite)) return sum;
  return std::numeric_limits<Real<T>>::quiet_NaN();
}

template <class T>
bool isFinite(const Matrix<T>& a) {
  return !std::isnan(magnitude(a));
}

template <class T>
void conjugateInPlace(const Matrix<T>& a) {
  if constexpr (kIs<T, kComplex>) std::transform(a.data, a.data + a.size(), a.data, conjugate<T>);
}

// Zeroes the elements of a square matrix that are outside `triangle`.
template <class T>
void keepTriangle(const Matrix<T>& a, Triangle triangle) {
  for (int i = 0; i < a.rows; ++i) {
    if (triangle == Triangle::kLower) {
      std::fill(a.row(i) + i + 1, a.row(i + 1), T{});
    } else {
      std::fill_n(a.row(i), i, T{});
    }
  }
}

// Calls `visit(i, j)` for all j < i < n, in strips, so that (j, i) stays in the cache too.
template <class Visitor>
void forEachBelowDiagonal(int n, Visitor visit) {
  constexpr int kStrip = 16;
  for (int first = 0; first < n; first += kStrip) {
    const int end = std::min(first + kStrip, n);
    for (int j = 0; j < end; ++j) {
      for (int i = std::max(first, j + 1); i < end; ++i) visit(i, j);
    }
  }
}

template <class T>
void scaleRows(const Matrix<T>& a, const Real<T>* factors) {
  for (int i = 0; i < a.rows; ++i) {
    for (int j = 0; j < a.columns; ++j) a(i, j) *= factors[i];
  }
}

template <class T>
void scaleColumns(const Matrix<T>& a, const Real<T>* factors) {
  for (int i = 0; i < a.rows; ++i) {
    for (int j = 0; j < a.columns; ++j) a(i, j) *= factors[j];
  }
}

}  // namespace mdarray::linalg
