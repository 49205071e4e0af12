#include "linalg/shortcuts/small/elimination.h"
#include "linalg/shortcuts/small/kernels.h"

namespace mdarray::linalg::small {

template <class T>
bool solve(const Input& a, const Input& b, const Matrix<T>& x) {
  if (x.columns > kLargest) return false;
  return visitSize(x.rows, [&]<int N>() {
    Elimination<T, N> factors;
    if (!factors.factor(a)) return false;
    x.load(b);
    bool isFinite = true;
    for (int j = 0; j < x.columns; ++j) {
      T column[N][1];
      for (int i = 0; i < N; ++i) column[i][0] = x(factors.order[i], j);
      factors.substitute(column);
      for (int i = 0; i < N; ++i) isFinite &= std::isfinite(absoluteSum(x(i, j) = column[i][0]));
    }
    return isFinite;
  });
}

template <class T>
bool invert(const Input& a, const Matrix<T>& x) {
  return visitSize(x.rows, [&]<int N>() {
    Elimination<T, N> factors;
    if (!factors.factor(a)) return false;
    Square<T, N> inverse{};
    for (int i = 0; i < N; ++i) inverse[i][factors.order[i]] = 1;
    factors.substitute(inverse.rows);
    inverse.store(x.data);
    return true;
  });
}

template <class T>
bool determinant(const Input& a, T& result) {
  return visitSize(a.rows(), [&]<int N>() {
    Elimination<T, N> factors;
    return factors.factor(a) && factors.findDeterminant(result);
  });
}

template <class T>
bool factorLu(const Problem<T>& problem) {
  const Input a = problem.input(0);
  if (a.rows() != a.columns()) return false;
  return visitSize(a.rows(), [&]<int N>() {
    Elimination<T, N> factors;
    if (!factors.factor(a) || !factors.findDeterminant(*problem.output(4).data)) return false;
    const Matrix<T> l = problem.output(1);
    const Matrix<T> u = problem.output(2);
    int32_t* order = problem.template output<int32_t>(3).data;
    *problem.template output<int32_t>(5).data = false;  // Not singular.
    for (int i = 0; i < N; ++i) {
      order[i] = factors.order[i];
      for (int j = 0; j < N; ++j) {
        l(i, j) = j < i ? factors.lu[i][j] : static_cast<T>(i == j);
        u(i, j) = j < i ? T{} : factors.lu[i][j];
      }
    }
    return true;
  });
}

#define MDARRAY_INSTANTIATE(p, T)                                    \
  template bool solve(const Input&, const Input&, const Matrix<T>&); \
  template bool invert(const Input&, const Matrix<T>&);              \
  template bool determinant(const Input&, T&);                       \
  template bool factorLu(const Problem<T>&);
MDARRAY_FOR_BLAS_TYPES(MDARRAY_INSTANTIATE)
#undef MDARRAY_INSTANTIATE

}  // namespace mdarray::linalg::small
