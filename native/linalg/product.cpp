#include "linalg/product.h"

#include <optional>

#include "linalg/calls/blas.h"
#include "linalg/elements.h"
#include "runtime/thread_pool.h"

namespace mdarray::linalg {
namespace {

// A matrix as BLAS takes it: where it lies if its rows or its columns are runs of T, else packed.
template <class T>
class Factor {
 public:
  Factor(const Input& source, bool mayTranspose) {
    if (adopt(source)) return;
    if (mayTranspose && adopt(source.transposed())) {
      isTransposed = true;
    } else {
      adopt(packed_.emplace(source).asInput());
    }
  }

  CBLAS_TRANSPOSE op() const { return isTransposed ? CblasTrans : CblasNoTrans; }
  int rowStep() const { return isTransposed ? 1 : stride; }
  int columnStep() const { return isTransposed ? stride : 1; }

  const T* data = nullptr;
  int stride = 0;
  bool isTransposed = false;

 private:
  bool adopt(const Input& a) {
    const int64_t step = a.rows() == 1 ? a.columns() : a.rowAxis.stride;
    if (a.dtype != kDTypeOf<T> || (a.columns() > 1 && a.columnAxis.stride != 1) ||
        step < a.columns() || step * a.rows() > std::numeric_limits<int>::max()) {
      return false;
    }
    data = reinterpret_cast<const T*>(a.data);
    stride = static_cast<int>(step);
    return true;
  }

  std::optional<WorkMatrix<T>> packed_;
};

// y = A·x for an m × k matrix A, which is `a` or, if `flip`, its transpose.
template <class T>
void multiplyVector(const Factor<T>& a, bool flip, int m, int k, const T* x, int step, T* y) {
  if (a.isTransposed == flip) return blas::gemv(CblasNoTrans, m, k, a.data, a.stride, x, step, y);
  blas::gemv(CblasTrans, k, m, a.data, a.stride, x, step, y);
}

template <class T>
void multiplyInexact(const Factor<T>& a, const Factor<T>& b, int k, const Matrix<T>& c) {
  const int m = c.rows;
  const int n = c.columns;
  if (m == 1 && n == 1) {
    c(0, 0) = blas::dot(k, a.data, a.columnStep(), b.data, b.rowStep());
  } else if (n == 1) {
    multiplyVector(a, false, m, k, b.data, b.rowStep(), c.data);
  } else if (m == 1) {
    multiplyVector(b, true, n, k, a.data, a.columnStep(), c.data);
  } else if (m == n && a.data == b.data && a.stride == b.stride && a.op() != b.op()) {
    blas::syrk(CblasLower, a.op(), n, k, a.data, a.stride, c.data, n);
    forEachBelowDiagonal(n, [&](int i, int j) { c(j, i) = c(i, j); });
  } else {
    blas::gemm(a.op(), b.op(), m, n, k, a.data, a.stride, b.data, b.stride, c.data, n);
  }
}

// Adds multiples of B's rows to C's, a cache-sized block of B at a time. `b` is not transposed.
template <class T>
void multiplyIntegers(const Factor<T>& a, const Factor<T>& b, int k, const Matrix<T>& c) {
  constexpr int64_t kDepth = 64;
  constexpr int64_t kWidth = 512;
  constexpr int64_t kProductsPerTask = 1 << 18;
  const int64_t n = c.columns;
  c.fill(0);
  parallelFor(c.rows, ceilDiv(kProductsPerTask, n * k), [&](int64_t begin, int64_t end) {
    for (int64_t left = 0; left < n; left += kWidth) {
      const int64_t right = std::min(left + kWidth, n);
      for (int64_t top = 0; top < k; top += kDepth) {
        const int64_t bottom = std::min<int64_t>(top + kDepth, k);
        for (int64_t i = begin; i < end; ++i) {
          T* sums = c.data + i * n;
          for (int64_t p = top; p < bottom; ++p) {
            const T weight = a.data[i * a.rowStep() + p * a.columnStep()];
            const T* row = b.data + p * b.stride;
            for (int64_t j = left; j < right; ++j) sums[j] += weight * row[j];
          }
        }
      }
    }
  });
}

}  // namespace

Status multiply(const Arguments& arguments) {
  return forEachProblem<kSigned | kInexact>(arguments, []<class T>(Problem<T> problem) {
    const Matrix<T> c = problem.output(2);
    const int k = problem.input(0).columns();
    if (k == 0) {
      c.fill(T{});
      return Status::kOk;
    }
    const Factor<T> a(problem.input(0), true);
    const Factor<T> b(problem.input(1), kIs<T, kInexact>);
    if constexpr (kIs<T, kInexact>) {
      multiplyInexact(a, b, k, c);
    } else {
      multiplyIntegers(a, b, k, c);
    }
    return Status::kOk;
  });
}

}  // namespace mdarray::linalg
