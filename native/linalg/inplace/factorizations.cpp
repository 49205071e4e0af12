// Factorizations that take the place of their matrix.
#include "linalg/calls/factor.h"
#include "linalg/calls/inverse.h"
#include "linalg/calls/orthogonal.h"
#include "linalg/inplace/operands.h"

namespace mdarray::linalg::inplace {

Status getrf(const Arguments& arguments) {
  return forEachProblem(arguments, []<class T>(Problem<T> problem) {
    const int m = problem.input(0).rows();
    const int n = problem.input(0).columns();
    const ColumnMajor<T> a(problem.input(0));
    if (!a.loadFinite()) return Status::kNotFinite;
    const WorkMatrix<int32_t> pivots(std::min(m, n), 1);
    // A singular matrix has factors too, with a zero on the diagonal of U.
    lapack::getrf(m, n, a.data(), a.leading(), pivots.data);
    for (int i = 0; i < pivots.rows; ++i) --pivots.data[i];
    problem.template output<int32_t>(1).load(pivots.asInput());
    a.writeBack();
    return Status::kOk;
  });
}

Status getri(const Arguments& arguments) {
  return forEachProblem(arguments, []<class T>(Problem<T> problem) {
    const int n = problem.input(0).rows();
    const Pivots pivots(problem.input(1), n);
    for (int i = 0; i < n; ++i) ++pivots.data[i];
    const ColumnMajor<T> a(problem.input(0));
    if (!a.loadFinite()) return Status::kNotFinite;
    if (lapack::getri(n, a.data(), n, pivots.data) != 0) return Status::kSingular;
    a.writeBack();
    return Status::kOk;
  });
}

Status potrf(const Arguments& arguments) {
  return forEachProblem(arguments, []<class T>(Problem<T> problem) {
    const Triangle triangle = problem.options().lower ? Triangle::kLower : Triangle::kUpper;
    const WorkMatrix<T> a(problem.input(0));
    keepTriangle(a, triangle);
    if (!isFinite(a)) return Status::kNotFinite;
    // OpenBLAS lets a NaN pivot pass, which overflow can make of an indefinite matrix.
    if (lapack::potrf(lapackName(triangle), a.rows, a.data, a.stride()) != 0 || !isFinite(a)) {
      return Status::kNotPositiveDefinite;
    }
    store(problem.input(0), a);
    return Status::kOk;
  });
}

Status potri(const Arguments& arguments) {
  return forEachProblem(arguments, []<class T>(Problem<T> problem) {
    const bool isLower = problem.options().lower;
    const Triangle triangle = isLower ? Triangle::kLower : Triangle::kUpper;
    const WorkMatrix<T> a(problem.input(0));
    keepTriangle(a, triangle);
    if (!isFinite(a)) return Status::kNotFinite;
    if (lapack::potri(lapackName(triangle), a.rows, a.data, a.stride()) != 0) {
      return Status::kSingular;
    }
    forEachBelowDiagonal(a.rows, [&](int i, int j) {
      isLower ? a(j, i) = conjugate(a(i, j)) : a(i, j) = conjugate(a(j, i));
    });
    store(problem.input(0), a);
    return Status::kOk;
  });
}

Status geqrf(const Arguments& arguments) {
  return forEachProblem(arguments, []<class T>(Problem<T> problem) {
    const int m = problem.input(0).rows();
    const int n = problem.input(0).columns();
    const ColumnMajor<T> a(problem.input(0));
    if (!a.loadFinite()) return Status::kNotFinite;
    lapack::geqrf(m, n, a.data(), m, problem.output(1).data);
    a.writeBack();
    return Status::kOk;
  });
}

Status ormqr(const Arguments& arguments) {
  return forEachProblem(arguments, []<class T>(Problem<T> problem) {
    const Options& options = problem.options();
    const Input target = problem.input(2);
    const int order = problem.input(0).rows();
    require(order == (options.rightSide ? target.columns() : target.rows()),
            "an array has the wrong shape");
    // Copies, by columns: LAPACK writes to the reflectors while it applies them.
    const WorkMatrix<T> qr(problem.input(0).transposed()), tau(problem.input(1));
    const WorkMatrix<T> c(target.transposed());
    // LAPACK has Q and Qᴴ. The conjugate of either is applied to the conjugate of C.
    const bool conjugates = options.transposed != options.conjugateFirst;
    if (conjugates) conjugateInPlace(c);
    lapack::unmqr(options.transposed ? lapack::kAdjoint<T> : 'N', target.rows(), target.columns(),
                  tau.rows, qr.data, qr.stride(), tau.data, c.data, c.stride(),
                  options.rightSide ? 'R' : 'L');
    if (conjugates) conjugateInPlace(c);
    store(target.transposed(), c);
  });
}

}  // namespace mdarray::linalg::inplace
