// Solves and multiplies with triangles. LAPACK's getrs and potrs are these same steps, but take
// only column-major factors, and transposing one costs more than solving for a vector.
#include "linalg/inplace/operands.h"

namespace mdarray::linalg::inplace {
namespace {

// One triangle of a matrix, or of its conjugate.
template <class T>
struct Triangular {
  Dense<T> matrix;
  bool isLower;
  bool conjugates = false;
  bool hasUnitDiagonal = false;

  Triangular adjoint() const {
    return {matrix.transposed(), !isLower, !conjugates, hasUnitDiagonal};
  }

  // Overwrites `b` with alpha·A⁻¹·b, or with alpha·b·A⁻¹ on the right side.
  void solve(const Dense<T>& b, T alpha = 1, CBLAS_SIDE side = CblasLeft) const {
    if (b.columns > 1 || side == CblasRight || alpha != T{1}) {
      return apply(Cblas<T>::trsm, b, alpha, side);
    }
    const CBLAS_ORDER order = b.order();
    Cblas<T>::trsv(order, storedIn(order), matrix.op(order, conjugates), diagonal(), b.rows,
                   matrix.data, matrix.leading, b.data, b.step());
  }

  // Overwrites `b` with alpha·A·b, or with alpha·b·A on the right side.
  void multiply(const Dense<T>& b, T alpha, CBLAS_SIDE side) const {
    apply(Cblas<T>::trmm, b, alpha, side);
  }

 private:
  CBLAS_DIAG diagonal() const { return hasUnitDiagonal ? CblasUnit : CblasNonUnit; }
  CBLAS_UPLO storedIn(CBLAS_ORDER order) const {
    return isLower == (matrix.order() == order) ? CblasLower : CblasUpper;
  }

  void apply(auto call, const Dense<T>& b, T alpha, CBLAS_SIDE side) const {
    const CBLAS_ORDER order = b.order();
    call(order, side, storedIn(order), matrix.op(order, conjugates), diagonal(), b.rows, b.columns,
         factor(alpha), matrix.data, matrix.leading, b.data, b.leading);
  }
};

template <class T>
bool hasZeroOnDiagonal(const Dense<T>& a) {
  for (int i = 0; i < a.rows; ++i) {
    if (a(i, i) == T{}) return true;
  }
  return false;
}

template <class T>
void swapRows(const Dense<T>& a, const Pivots& pivots, bool reverses) {
  // All the swaps of one column at a time, where columns are what is adjacent in memory.
  const int width = a.isRowMajor ? a.columns : 1;
  for (int first = 0; first < a.columns; first += width) {
    for (int step = 0; step < pivots.rows; ++step) {
      const int i = reverses ? pivots.rows - 1 - step : step;
      T* row = &a(i, first);
      if (pivots.data[i] != i) std::swap_ranges(row, row + width, &a(pivots.data[i], first));
    }
  }
}

Status applyTriangle(const Arguments& arguments, bool solves) {
  return forEachProblem(arguments, [&]<class T>(Problem<T> problem) {
    const Options& options = problem.options();
    const Staged<T> a(problem, 0), b(problem, 1);
    require(a.rows == (options.rightSide ? b.columns : b.rows), "an array has the wrong shape");
    const Triangular<T> triangle{a, options.lower, options.conjugateFirst, options.unitDiagonal};
    const T alpha = narrow<T>(options.alpha);
    const CBLAS_SIDE side = options.rightSide ? CblasRight : CblasLeft;
    solves ? triangle.solve(b, alpha, side) : triangle.multiply(b, alpha, side);
    b.writeBack();
  });
}

}  // namespace

Status trmm(const Arguments& arguments) { return applyTriangle(arguments, false); }
Status trsm(const Arguments& arguments) { return applyTriangle(arguments, true); }

// The factors may come transposed: Aᵀ = Uᵀ·Lᵀ·Pᵀ.
Status getrs(const Arguments& arguments) {
  return forEachProblem(arguments, []<class T>(Problem<T> problem) {
    const Staged<T> lu(problem, 0), b(problem, 2);
    const Pivots pivots(problem.input(1), lu.rows);
    if (hasZeroOnDiagonal(lu)) return Status::kSingular;
    const bool isTransposed = problem.options().transposed;
    const bool conjugates = problem.options().conjugateFirst;
    if (!isTransposed) swapRows(b, pivots, false);
    Triangular<T>{lu, true, conjugates, !isTransposed}.solve(b);
    Triangular<T>{lu, false, conjugates, isTransposed}.solve(b);
    if (isTransposed) swapRows(b, pivots, true);
    b.writeBack();
    return Status::kOk;
  });
}

Status potrs(const Arguments& arguments) {
  return forEachProblem(arguments, []<class T>(Problem<T> problem) {
    const Staged<T> a(problem, 0), b(problem, 1);
    if (hasZeroOnDiagonal(a)) return Status::kSingular;
    const Triangular<T> given{a, problem.options().lower};
    const Triangular<T> lower = given.isLower ? given : given.adjoint();
    lower.solve(b);
    lower.adjoint().solve(b);
    b.writeBack();
    return Status::kOk;
  });
}

Status laswp(const Arguments& arguments) {
  return forEachProblem(arguments, []<class T>(Problem<T> problem) {
    const Staged<T> a(problem, 0);
    const Pivots pivots(problem.input(1), a.rows);
    swapRows(a, pivots, problem.options().reverse);
    a.writeBack();
  });
}

}  // namespace mdarray::linalg::inplace
