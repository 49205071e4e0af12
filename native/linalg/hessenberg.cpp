#include "linalg/calls/reflect.h"
#include "linalg/range_scaling.h"

namespace mdarray::linalg {

Status hessenberg(const Arguments& arguments) {
  return forEachProblem(arguments, []<class T>(Problem<T> problem) {
    const WorkMatrix<T> columns(problem.input(0).transposed());
    EdgeScaling<T> scaling;
    if (!scaling.apply(columns)) return Status::kNotFinite;
    const int n = columns.rows;
    const Scratch<T> tau(n);
    lapack::gehrd(n, columns.data, tau.data());
    const Matrix<T> h = problem.output(1);
    h.load(columns.asInput().transposed());
    for (int i = 2; i < n; ++i) std::fill_n(h.row(i), i - 1, T{});
    scaling.undo(h.data, h.size());
    lapack::unghr(n, columns.data, tau.data());
    problem.output(2).load(columns.asInput().transposed());
    return Status::kOk;
  });
}

}  // namespace mdarray::linalg
