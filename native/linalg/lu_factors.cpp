#include <numeric>

#include "linalg/condition.h"
#include "linalg/eliminate.h"
#include "linalg/lu.h"
#include "linalg/packed_input.h"
#include "linalg/scaled_product.h"
#include "linalg/shortcuts/small/kernels.h"
#include "linalg/solution_range.h"
#include "linalg/substitute.h"

namespace mdarray::linalg {
namespace {

// Copies the two trapezoids out of `columns`, which holds them as getrf left them.
template <class T>
void separate(const Matrix<T>& columns, const Matrix<T>& l, const Matrix<T>& u) {
  Input packed = columns.asInput().transposed();
  const Matrix<T>& whole = l.rows > u.rows ? l : u;
  whole.load(packed);
  packed = whole.asInput();
  packed.rowAxis.length = packed.columnAxis.length = u.rows;
  (l.rows > u.rows ? u : l).load(packed);
  for (int i = 0; i < u.rows; ++i) {
    l(i, i) = 1;
    std::fill(l.row(i) + i + 1, l.row(i + 1), T{});
    std::fill_n(u.row(i), i, T{});
  }
}

template <class T>
void substituteBoth(const Matrix<T>& l, const Matrix<T>& u, const Matrix<T>& x) {
  substitute(l, Triangle::kLower, x, CblasNoTrans, CblasUnit);
  substitute(u, Triangle::kUpper, x);
}

// Whether the factors alone show A to be far from singular.
template <class T>
bool looksRegular(const Matrix<T>& columns, const Matrix<T>& l, const Matrix<T>& u, Real<T> size) {
  const int n = l.rows;
  if (!std::isfinite(size)) return false;
  if constexpr (kHasRoomToScreen<T>) {
    return isClearlyRegular<T>(n, size, [&](const Matrix<T>& x) { substituteBoth(l, u, x); });
  } else {
    // The magnitude overstates the norm by up to n, which is the margin.
    return isRegular<T>(lapack::gecon(n, columns.data, n, size) / 4);
  }
}

}  // namespace

Status factorLu(const Arguments& arguments) {
  return forEachProblem(arguments, []<class T>(Problem<T> problem) {
    if (small::factorLu(problem)) return Status::kOk;
    const WorkMatrix<T> columns(problem.input(0).transposed());
    const Real<T> size = magnitude(columns);
    if (std::isnan(size)) return Status::kNotFinite;
    const Matrix<T> l = problem.output(1);
    const Matrix<T> u = problem.output(2);
    const int m = l.rows;
    const int n = u.columns;
    const Scratch<int> swaps(u.rows);
    EdgeScaling<T> scaling;
    const bool isTiny = EdgeScaling<T>::raises(size);
    if (isTiny) scaling.apply(columns);
    bool hasPivots = eliminate(columns, swaps.data());
    if (!isSoundlyEliminated(columns)) {
      columns.load(problem.input(0).transposed());
      if (isTiny) scaling.apply(columns);
      hasPivots = eliminateByDividing(columns, swaps.data());
    }
    if (!isFinite(columns)) return Status::kOverflow;
    separate(columns, l, u);

    int32_t* order = problem.template output<int32_t>(3).data;
    std::iota(order, order + m, 0);
    for (int i = 0; i < u.rows; ++i) std::swap(order[i], order[swaps[i] - 1]);

    T& determinant = problem.output(4)(0, 0) = std::numeric_limits<Real<T>>::quiet_NaN();
    if (m == n) {
      ScaledProduct<T> product = productOfPivots(columns, swaps.data());
      if (isTiny) product.multiplyByPowerOfTwo(-n * std::ilogb(scaling.factor()));
      determinant = product.value();
    }
    const bool isSolvable = m == n && hasPivots &&
                            (n == 0 || looksRegular(columns, l, u, size * scaling.factor()) ||
                             isInvertible<T>(problem.input(0)));
    problem.template output<int32_t>(5)(0, 0) = !isSolvable;
    scaling.undo(u.data, u.size());
    return Status::kOk;
  });
}

Status solveFromLu(const Arguments& arguments) {
  return forEachProblem(arguments, []<class T>(Problem<T> problem) {
    const Matrix<T> x = problem.output(4);
    const WorkMatrix<int32_t> order(problem.input(2));
    const auto isRow = [&](int32_t row) { return row >= 0 && row < x.rows; };
    // Otherwise P would have a column of zeros.
    if (!std::all_of(order.data, order.data + x.rows, isRow)) return Status::kSingular;
    const PackedInput<T> l(problem.input(0));
    const PackedInput<T> u(problem.input(1));
    if (hasUnderflowed(u)) return Status::kUnderflow;
    return solveInRange(problem.input(3), x, [&](const Matrix<T>& b) {
      for (int i = 0; i < x.rows; ++i) std::copy_n(b.row(order.data[i]), x.columns, x.row(i));
      substituteBoth(l, u, x);
    });
  });
}

}  // namespace mdarray::linalg
