#include "linalg/elements.h"
#include "linalg/shortcuts/small/kernels.h"
#include "linalg/shortcuts/small/square.h"

namespace mdarray::linalg::small {
namespace {

// Allows the rounding of a product such as B·D·Bᴴ, which is less than the general routine does.
template <class T, int N>
bool isClearlyHermitian(const Square<T, N>& a) {
  bool result = true;
  for (int i = 0; i < N; ++i) {
    for (int j = 0; j < i + kIs<T, kComplex>; ++j) {
      const Real<T> scale = std::min(std::real(a[i][i]), std::real(a[j][j]));
      result &= absoluteSum(a[i][j] - conjugate(a[j][i])) <= 16 * kEpsilon<T> * scale;
    }
  }
  return result;
}

// Reads the upper triangle of `a`, and overwrites it with U in A = Uᴴ·U.
template <class T, int N>
bool factorUpper(Square<T, N>& a) {
  // Rounding could decide the sign of a pivot that has lost nearly all its digits. Its errors grow
  // with the losses of the pivots before it, so it is their product that must stay large.
  constexpr Real<T> kLeastShare = 0x1p10 * kEpsilon<T>;
  constexpr Real<T> kLeastPivot = std::numeric_limits<Real<T>>::min() / kEpsilon<T>;
  Real<T> diagonal[N];
  for (int i = 0; i < N; ++i) diagonal[i] = std::real(a[i][i]);
  Real<T> share = 1;
  MDARRAY_UNROLL
  for (int k = 0; k < N; ++k) {
    const Real<T> pivot = std::real(a[k][k]);
    if (!(pivot > kLeastPivot)) return false;
    share *= pivot / diagonal[k];
    const Real<T> root = std::sqrt(pivot);
    a[k][k] = root;
    MDARRAY_UNROLL
    for (int j = k + 1; j < N; ++j) a[k][j] /= root;
    for (int i = k + 1; i < N; ++i) {
      // The loop has one length for all rows. What falls below the diagonal is never read.
      MDARRAY_UNROLL
      for (int j = k + 1; j < N; ++j) a[i][j] -= times(conjugate(a[k][i]), a[k][j]);
    }
  }
  return share > kLeastShare;
}

}  // namespace

template <class T>
bool cholesky(const Input& a, bool isUpper, const Matrix<T>& factor) {
  return visitSize(factor.rows, [&]<int N>() {
    Square<T, N> u;
    u.load(isUpper ? a : a.transposed());
    if (!hasHeadroom(u.magnitude()) || !isClearlyHermitian(u) || !factorUpper(u)) return false;
    const int rowStep = isUpper ? N : 1;
    const int columnStep = isUpper ? 1 : N;
    for (int i = 0; i < N; ++i) {
      for (int j = 0; j < N; ++j) factor.data[i * rowStep + j * columnStep] = j < i ? T{} : u[i][j];
    }
    return true;
  });
}

#define MDARRAY_INSTANTIATE(p, T) template bool cholesky(const Input&, bool, const Matrix<T>&);
MDARRAY_FOR_BLAS_TYPES(MDARRAY_INSTANTIATE)
#undef MDARRAY_INSTANTIATE

}  // namespace mdarray::linalg::small
