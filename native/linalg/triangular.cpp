#include "linalg/condition.h"
#include "linalg/solution_range.h"
#include "linalg/substitute.h"

namespace mdarray::linalg {

Status triangle(const Arguments& arguments) {
  const auto diagonal = static_cast<int64_t>(
      std::fmin(std::fmax(arguments.options.diagonal, -kMaxElements), kMaxElements));
  return forEachProblem<kAllKinds>(arguments, [&]<class T>(Problem<T> problem) {
    const bool isUpper = problem.options().upper;
    const Matrix<T> a = problem.output(1);
    a.load(problem.input(0));
    for (int i = 0; i < a.rows; ++i) {
      T* edge = a.row(i) + std::clamp<int64_t>(i + diagonal + (isUpper ? 0 : 1), 0, a.columns);
      isUpper ? std::fill(a.row(i), edge, T{}) : std::fill(edge, a.row(i + 1), T{});
    }
    return Status::kOk;
  });
}

Status solveTriangular(const Arguments& arguments) {
  return forEachProblem(arguments, []<class T>(Problem<T> problem) {
    const Triangle triangle = problem.options().upper ? Triangle::kUpper : Triangle::kLower;
    const WorkMatrix<T> a(problem.input(0));
    const int n = a.rows;
    keepTriangle(a, triangle);
    const Matrix<T> x = problem.output(2);
    const Real<T> size = magnitude(a);
    if (std::isnan(size)) return Status::kNotFinite;

    const auto solveInPlace = [&](const Matrix<T>& b) { substitute(a, triangle, b); };
    if (isClearlyRegular<T>(n, size, solveInPlace)) {
      return solveInRange(problem.input(1), x, [&](const Matrix<T>& b) {
        x.load(b.asInput());
        solveInPlace(x);
      });
    }
    const Equilibration<T> scaling(n);
    if (!scaling.apply(a) || !isRegular<T>(lapack::trcon(lapackName(triangle), n, a.data, n))) {
      return Status::kSingular;
    }
    return solveInRange(problem.input(1), x, [&](const Matrix<T>& b) {
      x.load(b.asInput());
      scaleRows(x, scaling.rows());
      solveInPlace(x);
      scaleRows(x, scaling.columns());
    });
  });
}

}  // namespace mdarray::linalg
