#include "linalg/shortcuts/recursive.h"

#include "linalg/shortcuts/products.h"

namespace mdarray::linalg {
namespace {

constexpr int kLeafWidth = 4;

// About half of `width`, in whole leaves.
int firstHalf(int width) { return (width / 2 + kLeafWidth - 1) / kLeafWidth * kLeafWidth; }

template <class T>
Block<T> columnsOf(const Block<T>& a, int first, int count) {
  return a.part(0, first, a.rows, count);
}

// c −= a·op(b). The kernel, being row-major, works on the transposes.
template <class T>
void subtractProduct(const Block<T>& a, const Block<T>& b, CBLAS_TRANSPOSE op, const Block<T>& c) {
  const StridedMatrix<T> weights{b.data, b.stride, 1};
  const Update<T> update{op == kAsIs ? weights : weights.transposed(),
                         {a.data, a.stride, 1},
                         c.data,
                         c.stride,
                         c.columns,
                         a.columns,
                         c.rows,
                         Effect::kSubtract};
  if (!MDARRAY_DISPATCH(updateDirectly<T>)(update)) multiplyAdd<-1, 1>(a, kAsIs, b, op, c);
}

template <int kCount, class T>
void subtractFixed(T* __restrict y, const Block<T>& x, const T* weights, T scale) {
  std::array<T, kCount> held;
  std::copy_n(weights, kCount, held.begin());
  for (int i = 0; i < x.rows; ++i) {
    T value = y[i];
    for (int k = 0; k < kCount; ++k) value -= x(i, k) * held[k];
    y[i] = value * scale;
  }
}

// y = (y − x·weights)·scale, where `x` is narrower than a leaf.
template <class T>
void subtract(T* y, const Block<T>& x, const T* weights, T scale) {
  static_assert(kLeafWidth == 4);
  if (x.columns == 1) return subtractFixed<1>(y, x, weights, scale);
  if (x.columns == 2) return subtractFixed<2>(y, x, weights, scale);
  if (x.columns == 3) return subtractFixed<3>(y, x, weights, scale);
  if (scale != 1) subtractFixed<0>(y, x, weights, scale);
}

// y = (y − x·weights) / divisor.
template <class T>
void subtractAndDivide(T* y, const Block<T>& x, const T* weights, T divisor) {
  const T reciprocal = 1 / divisor;
  if (std::isnormal(reciprocal)) return subtract(y, x, weights, reciprocal);
  subtract(y, x, weights, T{1});
  for (int i = 0; i < x.rows; ++i) y[i] /= divisor;
}

// Overwrites `b` with l⁻¹·b, where `l` is lower triangular with a unit diagonal.
template <class T>
void substituteForward(const Block<T>& l, const Block<T>& b) {
  if (l.rows == kLeafWidth) {
    for (int j = 0; j < b.columns; ++j) {
      T* x = &b(0, j);
      const T x0 = x[0];
      const T x1 = x[1] - l(1, 0) * x0;
      const T x2 = x[2] - l(2, 0) * x0 - l(2, 1) * x1;
      x[3] = x[3] - l(3, 0) * x0 - l(3, 1) * x1 - l(3, 2) * x2;
      x[2] = x2;
      x[1] = x1;
    }
    return;
  }
  const int half = firstHalf(l.rows);  // `l` is made of whole leaves, and so are both halves.
  const Block<T> top = b.part(0, 0, half, b.columns);
  substituteForward(l.part(0, 0, half, half), top);
  subtractProduct(l.part(half, 0, l.rows - half, half), top, kAsIs, b.from(half, 0));
  substituteForward(l.from(half, half), b.from(half, 0));
}

// Exchanges rows i and swaps[i] − 1, for each i from `first` up to `end`.
template <class T>
void swapRows(const Block<T>& a, const int* swaps, int first, int end) {
  constexpr int kStrip = 8;
  for (int j = 0; j < a.columns; j += kStrip) {
    const int stop = std::min(j + kStrip, a.columns);
    for (int i = first; i < end; ++i) {
      const int other = swaps[i] - 1;
      if (other == i) continue;
      for (int k = j; k < stop; ++k) std::swap(a(i, k), a(other, k));
    }
  }
}

template <class T>
bool factorLuLeaf(const Block<T>& a, int* swaps) {
  bool hasPivots = true;
  for (int j = 0; j < a.columns; ++j) {
    for (int i = 1; i < j; ++i) {
      for (int k = 0; k < i; ++k) a(i, j) -= a(i, k) * a(k, j);
    }
    const int height = a.rows - j;
    subtract(&a(j, j), a.part(j, 0, height, j), &a(0, j), T{1});
    swaps[j] = j + 1 + blas::iamax(height, &a(j, j), 1);
    swapRows(a, swaps, j, j + 1);
    if (a(j, j) == 0) {
      hasPivots = false;
    } else {
      subtractAndDivide(&a(j + 1, j), a.part(j + 1, 0, height - 1, 0), a.data, a(j, j));
    }
  }
  return hasPivots;
}

template <class T>
bool factorCholeskyLeaf(const Block<T>& a) {
  for (int j = 0; j < a.columns; ++j) {
    T weights[kLeafWidth];
    T square = a(j, j);
    for (int k = 0; k < j; ++k) {
      weights[k] = a(j, k);
      square -= weights[k] * weights[k];
    }
    if (!(square > 0)) return false;
    a(j, j) = std::sqrt(square);
    subtractAndDivide(&a(j + 1, j), a.part(j + 1, 0, a.rows - j - 1, j), weights, a(j, j));
  }
  return true;
}

}  // namespace

template <class T>
void Recursive<T>::divideByUpper(const Block<T>& t, CBLAS_DIAG diagonal, const Block<T>& b) {
  const int n = t.rows;
  if (n <= kLeafWidth) {
    for (int j = 0; j < n; ++j) {
      const T divisor = diagonal == CblasUnit ? 1 : t(j, j);
      subtractAndDivide(&b(0, j), columnsOf(b, 0, j), &t(0, j), divisor);
    }
    return;
  }
  const int half = firstHalf(n);
  const Block<T> left = columnsOf(b, 0, half);
  divideByUpper(t.part(0, 0, half, half), diagonal, left);
  subtractProduct(left, t.part(0, half, half, n - half), kAsIs, b.from(0, half));
  divideByUpper(t.from(half, half), diagonal, b.from(0, half));
}

template <class T>
void Recursive<T>::divideByLower(const Block<T>& t, CBLAS_DIAG diagonal, const Block<T>& b) {
  const int n = t.rows;
  if (n <= kLeafWidth) {
    for (int j = n - 1; j >= 0; --j) {
      const T divisor = diagonal == CblasUnit ? 1 : t(j, j);
      subtractAndDivide(&b(0, j), b.from(0, j + 1), &t(j + 1, j), divisor);
    }
    return;
  }
  const int half = firstHalf(n);
  const Block<T> left = columnsOf(b, 0, half);
  divideByLower(t.from(half, half), diagonal, b.from(0, half));
  subtractProduct(b.from(0, half), t.part(half, 0, n - half, half), kAsIs, left);
  divideByLower(t.part(0, 0, half, half), diagonal, left);
}

template <class T>
void Recursive<T>::invertUpper(const Block<T>& t, const Block<T>& inverse) {
  const int n = t.rows;
  if (n <= kLeafWidth) {
    for (int i = 0; i < n; ++i) inverse(i, i) = 1;
    return divideByUpper(t, CblasNonUnit, inverse);
  }
  const int half = firstHalf(n);
  const Block<T> first = inverse.part(0, 0, half, half);
  const Block<T> corner = inverse.part(0, half, half, n - half);
  invertUpper(t.part(0, 0, half, half), first);
  subtractProduct(first, t.part(0, half, half, n - half), kAsIs, corner);
  divideByUpper(t.from(half, half), CblasNonUnit, corner);
  invertUpper(t.from(half, half), inverse.from(half, half));
}

template <class T>
bool Recursive<T>::factorCholesky(const Block<T>& a) {
  if (a.columns <= kLeafWidth) return factorCholeskyLeaf(a);
  const int half = firstHalf(a.columns);
  if (!factorCholesky(columnsOf(a, 0, half))) return false;
  // In strips, each from the diagonal down, so that little is spent on the upper triangle.
  const int strip = std::max(half / 4, 32);
  for (int j = half; j < a.columns; j += strip) {
    const int width = std::min(strip, a.columns - j);
    subtractProduct(a.part(j, 0, a.rows - j, half), a.part(j, 0, width, half), kAdjoint,
                    a.part(j, j, a.rows - j, width));
  }
  return factorCholesky(a.from(half, half));
}

template <class T>
bool Recursive<T>::factorLu(const Block<T>& a, int* swaps) {
  if (a.columns <= kLeafWidth) return factorLuLeaf(a, swaps);
  const int half = firstHalf(a.columns);
  const Block<T> left = columnsOf(a, 0, half);
  const Block<T> corner = a.part(0, half, half, a.columns - half);
  bool hasPivots = factorLu(left, swaps);
  swapRows(a.from(0, half), swaps, 0, half);
  substituteForward(a.part(0, 0, half, half), corner);
  subtractProduct(left.from(half, 0), corner, kAsIs, a.from(half, half));
  hasPivots &= factorLu(a.from(half, half), swaps + half);
  for (int i = half; i < a.columns; ++i) swaps[i] += half;
  swapRows(left, swaps, half, a.columns);
  return hasPivots;
}

template struct Recursive<float>;
template struct Recursive<double>;

}  // namespace mdarray::linalg
