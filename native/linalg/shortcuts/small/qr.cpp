#include "linalg/shortcuts/small/kernels.h"
#include "linalg/shortcuts/small/regularity.h"

namespace mdarray::linalg::small {
namespace {

template <class T>
Real<T> squaredLength(T value) {
  return std::real(times(conjugate(value), value));
}

// I − τ·v·vᴴ, where v is zero above row `first`.
template <class T, int N>
struct Reflection {
  T v[N];
  T tau;

  // Becomes the reflection whose adjoint clears column `k` of `a` below the diagonal, with LAPACK's
  // signs, and returns the real number that it leaves on the diagonal.
  T aim(const Square<T, N>& a, int k) {
    const T top = a[k][k];
    Real<T> squares = 0;
    for (int i = k + 1; i < N; ++i) squares += squaredLength(a[i][k]);
    tau = 0;
    if (squares == 0 && std::imag(top) == 0) return top;
    const Real<T> diagonal =
        -std::copysign(std::sqrt(squaredLength(top) + squares), std::real(top));
    tau = (diagonal - top) / diagonal;
    v[k] = 1;
    const Divisor head(top - diagonal);
    for (int i = k + 1; i < N; ++i) v[i] = head.divide(a[i][k]);
    return diagonal;
  }

  // Works on whole rows, for loops of a fixed length.
  void apply(Square<T, N>& a, int first, bool isAdjoint) const {
    if (tau == T{}) return;
    T sums[N] = {};
    for (int i = first; i < N; ++i) {
      MDARRAY_UNROLL
      for (int j = 0; j < N; ++j) sums[j] += times(conjugate(v[i]), a[i][j]);
    }
    for (int i = first; i < N; ++i) {
      const T weight = times(isAdjoint ? conjugate(tau) : tau, v[i]);
      MDARRAY_UNROLL
      for (int j = 0; j < N; ++j) a[i][j] -= times(weight, sums[j]);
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

template <class T>
bool factorQr(const Problem<T>& problem) {
  const Input a = problem.input(0);
  if (a.rows() != a.columns()) return false;
  return visitSize(a.rows(), [&]<int N>() {
    Square<T, N> upper;
    upper.load(a);
    const Real<T> size = upper.magnitude();
    if (!isMidRange(size)) return false;
    // The last column has nothing to clear, but a complex one must still be turned real.
    constexpr int kCount = N - 1 + kIs<T, kComplex>;
    Reflection<T, N> reflections[N];
    for (int k = 0; k < kCount; ++k) {
      const T diagonal = reflections[k].aim(upper, k);
      reflections[k].apply(upper, k, true);
      for (int i = k; i < N; ++i) upper[i][k] = i == k ? diagonal : T{};
    }
    if (!isFarFromSingular<Factors::kUpperOnly>(upper, size)) return false;
    upper.store(problem.output(2).data);

    Square<T, N> product{};
    for (int i = 0; i < N; ++i) product[i][i] = 1;
    for (int k = kCount - 1; k >= 0; --k) reflections[k].apply(product, k, false);
    product.store(problem.output(1).data);
    *problem.template output<int32_t>(3).data = true;  // Of full rank.
    return true;
  });
}

#define MDARRAY_INSTANTIATE(p, T) template bool factorQr(const Problem<T>&);
MDARRAY_FOR_BLAS_TYPES(MDARRAY_INSTANTIATE)
#undef MDARRAY_INSTANTIATE

}  // namespace mdarray::linalg::small
