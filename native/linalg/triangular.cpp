#include "linalg/triangular.h"

#include "linalg/condition.h"
#include "linalg/substitute.h"

namespace mdarray::linalg {

Status solveTriangular(const Arguments& arguments) {
  return forEachProblem(arguments, []<class T>(Problem<T> problem) {
    const Triangle triangle = problem.flag(0) ? Triangle::kUpper : Triangle::kLower;
    const WorkMatrix<T> a(problem.input(0));
    const int n = a.rows;
    keepTriangle(a, triangle);
    const Matrix<T> x = problem.output(2);
    x.load(problem.input(1));
    const Real<T> size = magnitude(a);
    if (std::isnan(size) || !isFinite(x)) return Status::kNotFinite;

    const auto solveInPlace = [&](const Matrix<T>& b) { substitute(a, triangle, b); };
    if (isClearlyRegular<T>(n, size, solveInPlace)) {
      solveInPlace(x);
      return Status::kOk;
    }
    const Equilibration<T> scaling(n);
    if (!scaling.apply(a) || !isRegular<T>(lapack::trcon(lapackName(triangle), n, a.data, n))) {
      return Status::kSingular;
    }
    scaleRows(x, scaling.rows());
    solveInPlace(x);
    scaleRows(x, scaling.columns());
    return Status::kOk;
  });
}

}  // namespace mdarray::linalg
