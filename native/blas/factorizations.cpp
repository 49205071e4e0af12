// Factorizations that take the place of their matrix.
#include "blas/operands.h"
#include "linalg/calls/factor.h"
#include "linalg/calls/inverse.h"
#include "linalg/calls/orthogonal.h"

namespace mdarray::inplace {

Status getrf(const Arguments& arguments) {
  return dispatch(arguments, [&]<class T>() {
    const int m = arguments.views[0].rows();
    const int n = arguments.views[0].columns();
    const ColumnMajor<T> a(arguments.views[0]);
    if (!a.loadFinite()) return Status::kNotFinite;
    const WorkMatrix<int32_t> pivots(std::min(m, n), 1);
    // A singular matrix has factors too, with a zero on the diagonal of U.
    lapack::getrf(m, n, a.data(), a.leading(), pivots.data);
    for (int i = 0; i < pivots.rows; ++i) --pivots.data[i];
    store(arguments.views[1], pivots);
    a.writeBack();
    return Status::kOk;
  });
}

Status getri(const Arguments& arguments) {
  return dispatch(arguments, [&]<class T>() {
    const int n = arguments.views[0].rows();
    const Pivots pivots(arguments.views[1], n);
    for (int i = 0; i < n; ++i) ++pivots.data[i];
    const ColumnMajor<T> a(arguments.views[0]);
    if (!a.loadFinite()) return Status::kNotFinite;
    if (n == 0) return Status::kOk;
    if (lapack::getri(n, a.data(), n, pivots.data) != 0) return Status::kSingular;
    a.writeBack();
    return Status::kOk;
  });
}

Status potrf(const Arguments& arguments) {
  return dispatch(arguments, [&]<class T>() {
    using linalg::Triangle;
    const Triangle triangle = arguments.has(kLower) ? Triangle::kLower : Triangle::kUpper;
    const WorkMatrix<T> a(arguments.views[0]);
    keepTriangle(a, triangle);
    if (!isFinite(a)) return Status::kNotFinite;
    // OpenBLAS lets a NaN pivot pass, which overflow can make of an indefinite matrix.
    if (lapack::potrf(lapackName(triangle), a.rows, a.data, a.stride()) != 0 || !isFinite(a)) {
      return Status::kNotPositiveDefinite;
    }
    store(arguments.views[0], a);
    return Status::kOk;
  });
}

Status geqrf(const Arguments& arguments) {
  return dispatch(arguments, [&]<class T>() {
    const int m = arguments.views[0].rows();
    const int n = arguments.views[0].columns();
    if (m == 0 || n == 0) return Status::kOk;
    const ColumnMajor<T> a(arguments.views[0]), tau(arguments.views[1]);
    if (!a.loadFinite()) return Status::kNotFinite;
    lapack::geqrf(m, n, a.data(), m, tau.data());
    tau.writeBack();
    a.writeBack();
    return Status::kOk;
  });
}

}  // namespace mdarray::inplace
