#include "linalg/small/kernels.h"
#include "linalg/small/regularity.h"

namespace mdarray::linalg::small {
namespace {

// I − τ·v·vᵀ, where v is zero above row `first`.
template <class T, int N>
struct Reflection {
  T v[N];
  T tau;

  // Becomes the reflection that clears column `k` of `a` below the diagonal, with LAPACK's signs,
  // and returns what it leaves on the diagonal.
  T aim(const Square<T, N>& a, int k) {
    const T top = a[k][k];
    T squares = 0;
    for (int i = k + 1; i < N; ++i) squares += a[i][k] * a[i][k];
    tau = 0;
    if (squares == 0) return top;
    const T diagonal = -std::copysign(std::sqrt(top * top + squares), top);
    tau = (diagonal - top) / diagonal;
    v[k] = 1;
    for (int i = k + 1; i < N; ++i) v[i] = a[i][k] / (top - diagonal);
    return diagonal;
  }

  // Works on whole rows, for loops of a fixed length.
  void apply(Square<T, N>& a, int first) const {
    if (tau == 0) return;
    T sums[N] = {};
    for (int i = first; i < N; ++i) {
      MDARRAY_UNROLL
      for (int j = 0; j < N; ++j) sums[j] += v[i] * a[i][j];
    }
    for (int i = first; i < N; ++i) {
      const T weight = tau * v[i];
      MDARRAY_UNROLL
      for (int j = 0; j < N; ++j) a[i][j] -= weight * sums[j];
    }
  }
};

// Whether sums of squares need no scaling.
template <class T>
bool isMidRange(T magnitude) {
  using Limits = std::numeric_limits<T>;
  return magnitude > std::sqrt(Limits::min()) / (kEpsilon<T> * kEpsilon<T>) &&
         magnitude < std::sqrt(Limits::max()) / 2;
}

}  // namespace

template <std::floating_point T>
bool factorQr(const Problem<T>& problem) {
  const Input a = problem.input(0);
  if (a.rows() != a.columns()) return false;
  return visitSize(a.rows(), [&]<int N>() {
    Square<T, N> upper;
    upper.load(a);
    const T size = upper.magnitude();
    if (!isMidRange(size)) return false;
    Reflection<T, N> reflections[N];
    for (int k = 0; k < N - 1; ++k) {
      const T diagonal = reflections[k].aim(upper, k);
      reflections[k].apply(upper, k);
      for (int i = k; i < N; ++i) upper[i][k] = i == k ? diagonal : 0;
    }
    if (!isFarFromSingular<Factors::kUpperOnly>(upper, size)) return false;
    upper.store(problem.output(2).data);

    Square<T, N> product{};
    for (int i = 0; i < N; ++i) product[i][i] = 1;
    for (int k = N - 2; k >= 0; --k) reflections[k].apply(product, k);
    product.store(problem.output(1).data);
    *problem.template output<int32_t>(3).data = true;  // Of full rank.
    return true;
  });
}

template bool factorQr(const Problem<float>&);
template bool factorQr(const Problem<double>&);

}  // namespace mdarray::linalg::small
