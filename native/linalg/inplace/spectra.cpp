// Singular values and eigenvalues. A result for vectors that are not wanted comes empty.
#include "linalg/calls/spectral.h"
#include "linalg/conjugate_pairs.h"
#include "linalg/inplace/operands.h"

namespace mdarray::linalg::inplace {
namespace {

// LAPACK's name for the singular vectors that the shapes of the results ask for.
template <class T>
char singularJob(const Problem<T>& problem) {
  const int m = problem.input(0).rows();
  const int n = problem.input(0).columns();
  const int left = problem.input(2).columns();
  const int right = problem.input(3).rows();
  if (left == 0 && right == 0) return 'N';
  if (left == m && right == n) return 'A';
  require(left == std::min(m, n) && right == left, "an array has the wrong shape");
  return 'S';
}

template <class T>
Status decompose(const Problem<T>& problem, bool divides) {
  const char job = singularJob(problem);
  const int m = problem.input(0).rows();
  const int n = problem.input(0).columns();
  if (m == 0 || n == 0) {
    problem.output(2).setIdentity();
    problem.output(3).setIdentity();
    return Status::kOk;
  }
  const ColumnMajor<T> a(problem.input(0)), u(problem.input(2)), vt(problem.input(3));
  const ColumnMajor<Real<T>> s(problem.input(1));
  if (!a.loadFinite()) return Status::kNotFinite;
  const int info = divides ? lapack::gesdd(job, m, n, a.data(), m, s.data(), u.data(), m, vt.data(),
                                           vt.leading())
                           : lapack::gesvd(job, job, m, n, a.data(), m, s.data(), u.data(), m,
                                           vt.data(), vt.leading());
  if (info != 0) return Status::kNoConvergence;
  s.writeBack();
  u.writeBack();
  vt.writeBack();
  return Status::kOk;
}

template <class T>
void storeUnpaired(const Input& to, T* byColumns, const std::complex<T>* values) {
  const int n = to.columns();  // 0 if the vectors are not wanted.
  const WorkMatrix<T> packed(Matrix<T>{byColumns, n, n}.asInput().transposed());
  const WorkMatrix<std::complex<T>> vectors(n, n);
  expandPairs(values, packed, vectors);
  store(to, vectors);
}

}  // namespace

Status gesvd(const Arguments& arguments) {
  return forEachProblem(arguments,
                        []<class T>(Problem<T> problem) { return decompose(problem, false); });
}

Status gesdd(const Arguments& arguments) {
  return forEachProblem(arguments,
                        []<class T>(Problem<T> problem) { return decompose(problem, true); });
}

Status geev(const Arguments& arguments) {
  return forEachProblem(arguments, []<class T>(Problem<T> problem) {
    const int n = problem.input(0).rows();
    const auto jobOf = [&](const Input& vectors) {
      require(vectors.columns() == 0 || vectors.columns() == n, "an array has the wrong shape");
      return vectors.columns() == 0 ? 'N' : 'V';
    };
    const char leftJob = jobOf(problem.input(2));
    const char rightJob = jobOf(problem.input(3));
    const ColumnMajor<T> a(problem.input(0)), left(problem.input(2)), right(problem.input(3));
    if (!a.loadFinite()) return Status::kNotFinite;

    const ColumnMajor<std::complex<Real<T>>> values(problem.input(1));
    const int info = lapack::geev(leftJob, rightJob, n, a.data(), n, values.data(), left.data(), n,
                                  right.data(), n);
    if (info != 0) return Status::kNoConvergence;

    if constexpr (kIs<T, kComplex>) {
      left.writeBack();
      right.writeBack();
    } else {
      storeUnpaired(problem.input(2), left.data(), values.data());
      storeUnpaired(problem.input(3), right.data(), values.data());
    }
    values.writeBack();
    return Status::kOk;
  });
}

}  // namespace mdarray::linalg::inplace
