#include "linalg/lu.h"

#include <optional>

#include "linalg/condition.h"
#include "linalg/eliminate.h"
#include "linalg/shortcuts/small/kernels.h"
#include "linalg/solution_range.h"
#include "linalg/substitute.h"

namespace mdarray::linalg {
namespace {

// LAPACK factors the transpose, which read by rows is A = L·U·P with a unit diagonal in U.
template <class T>
class Factors {
 public:
  explicit Factors(int n) : n_(n), lu_(n, n), pivots_(n) {}

  Status factor(const Input& a) {
    lu_.load(a);
    const Real<T> size = magnitude(lu_);
    if (std::isnan(size)) return Status::kNotFinite;
    const auto solveProbe = [&](const Matrix<T>& probe) { solve(probe); };
    if (kHasRoomToScreen<T> && std::isfinite(size) && !EdgeScaling<T>::raises(size) &&
        eliminate() && isSoundlyEliminated(lu_) && isClearlyRegular<T>(n_, size, solveProbe)) {
      return Status::kOk;
    }
    return factorScaled(a);
  }

  // Overwrites `x` with A⁻¹·x.
  void solve(const Matrix<T>& x) const {
    if (scaling_) scaleRows(x, scaling_->rows());
    substitute(lu_, Triangle::kLower, x);
    finishSolving(x);
  }

  // Inverting L outright takes at most half the work of solving for the identity.
  void invert(const Matrix<T>& x) const {
    invertLower(x);
    finishSolving(x);
    if (scaling_) scaleColumns(x, scaling_->rows());
  }

 private:
  void invertLower(const Matrix<T>& x) const {
    if constexpr (kIs<T, kFloats>) {
      if (shortcuts::kAreOn) {
        x.fill(T{});
        return Recursive<T>::invertUpper(Block<T>::transposeOf(lu_), Block<T>::transposeOf(x));
      }
    }
    x.load(lu_.asInput());
    keepTriangle(x, Triangle::kLower);
    lapack::trtri(lapackName(Triangle::kLower), 'N', n_, x.data, n_);
  }

  bool eliminate() { return linalg::eliminate<T>(lu_, pivots_.data()); }

  Status factorScaled(const Input& a) {
    lu_.load(a);
    if (!isFinite(lu_)) return Status::kNotFinite;  // Shared memory may have changed meanwhile.
    if (!scaling_.emplace(n_).apply(lu_)) return Status::kSingular;
    const Real<T> norm = lapack::norm1(n_, n_, lu_.data, n_);
    const bool isSolvable = eliminate() && isRegular<T>(lapack::gecon(n_, lu_.data, n_, norm));
    return isSolvable ? Status::kOk : Status::kSingular;
  }

  void finishSolving(const Matrix<T>& x) const {
    substitute(lu_, Triangle::kUpper, x, CblasNoTrans, CblasUnit);
    for (int i = n_ - 1; i >= 0; --i) {
      const int other = pivots_[i] - 1;
      if (other != i) std::swap_ranges(x.row(i), x.row(i + 1), x.row(other));
    }
    if (scaling_) scaleRows(x, scaling_->columns());
  }

  int n_;
  WorkMatrix<T> lu_;
  Scratch<int> pivots_;
  std::optional<Equilibration<T>> scaling_;
};

}  // namespace

Status solve(const Arguments& arguments) {
  return forEachProblem(arguments, []<class T>(Problem<T> problem) {
    const Matrix<T> x = problem.output(2);
    if (small::solve(problem.input(0), problem.input(1), x)) return Status::kOk;
    Factors<T> factors(x.rows);
    if (const Status status = factors.factor(problem.input(0)); status != Status::kOk)
      return status;
    return solveInRange(problem.input(1), x, [&](const Matrix<T>& b) {
      x.load(b.asInput());
      factors.solve(x);
    });
  });
}

Status invert(const Arguments& arguments) {
  return forEachProblem(arguments, []<class T>(Problem<T> problem) {
    const Matrix<T> x = problem.output(1);
    if (small::invert(problem.input(0), x)) return Status::kOk;
    Factors<T> factors(x.rows);
    if (const Status status = factors.factor(problem.input(0)); status != Status::kOk)
      return status;
    factors.invert(x);
    return statusOfSolution(x);
  });
}

template <class T>
bool isInvertible(const Input& a) {
  return Factors<T>(a.rows()).factor(a) == Status::kOk;
}

#define MDARRAY_INSTANTIATE(p, T) template bool isInvertible<T>(const Input&);
MDARRAY_FOR_BLAS_TYPES(MDARRAY_INSTANTIATE)
#undef MDARRAY_INSTANTIATE

}  // namespace mdarray::linalg
