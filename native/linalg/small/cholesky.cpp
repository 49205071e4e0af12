#include "linalg/elements.h"
#include "linalg/small/kernels.h"
#include "linalg/small/square.h"

namespace mdarray::linalg::small {
namespace {

// Allows the rounding of a product such as B·D·Bᵀ, which is less than the general routine does.
template <class T, int N>
bool isClearlySymmetric(const Square<T, N>& a) {
  bool result = true;
  for (int i = 1; i < N; ++i) {
    for (int j = 0; j < i; ++j) {
      result &= std::abs(a[i][j] - a[j][i]) <= 16 * kEpsilon<T> * std::min(a[i][i], a[j][j]);
    }
  }
  return result;
}

// Reads the upper triangle of `a`, and overwrites it with U in A = Uᵀ·U.
template <class T, int N>
bool factorUpper(Square<T, N>& a) {
  // Rounding could decide the sign of a pivot that has lost nearly all its digits. Its errors grow
  // with the losses of the pivots before it, so it is their product that must stay large.
  constexpr T kLeastShare = 0x1p10 * kEpsilon<T>;
  constexpr T kLeastPivot = std::numeric_limits<T>::min() / kEpsilon<T>;
  T diagonal[N];
  for (int i = 0; i < N; ++i) diagonal[i] = a[i][i];
  T share = 1;
  MDARRAY_UNROLL
  for (int k = 0; k < N; ++k) {
    if (!(a[k][k] > kLeastPivot)) return false;
    share *= a[k][k] / diagonal[k];
    const T root = a[k][k] = std::sqrt(a[k][k]);
    MDARRAY_UNROLL
    for (int j = k + 1; j < N; ++j) a[k][j] /= root;
    for (int i = k + 1; i < N; ++i) {
      // The loop has one length for all rows. What falls below the diagonal is never read.
      MDARRAY_UNROLL
      for (int j = k + 1; j < N; ++j) a[i][j] -= a[k][i] * a[k][j];
    }
  }
  return share > kLeastShare;
}

}  // namespace

template <std::floating_point T>
bool cholesky(const Input& a, bool isUpper, const Matrix<T>& factor) {
  return visitSize(factor.rows, [&]<int N>() {
    Square<T, N> u;
    u.load(isUpper ? a : a.transposed());
    if (!hasHeadroom(u.magnitude()) || !isClearlySymmetric(u) || !factorUpper(u)) return false;
    const int rowStep = isUpper ? N : 1;
    const int columnStep = isUpper ? 1 : N;
    for (int i = 0; i < N; ++i) {
      for (int j = 0; j < N; ++j) factor.data[i * rowStep + j * columnStep] = j < i ? 0 : u[i][j];
    }
    return true;
  });
}

template bool cholesky(const Input&, bool, const Matrix<float>&);
template bool cholesky(const Input&, bool, const Matrix<double>&);

}  // namespace mdarray::linalg::small
