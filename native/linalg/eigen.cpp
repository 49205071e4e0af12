#include "linalg/calls/spectral.h"
#include "linalg/conjugate_pairs.h"
#include "linalg/range_scaling.h"
#include "linalg/shortcuts/condensed/decompose.h"
#include "linalg/shortcuts/jacobi.h"

namespace mdarray::linalg {
namespace {

// The values are those of the matrix as `scaling` leaves it; the vectors are in geev's form.
template <class T>
Status solveGeneral(const Input& source, RangeScaling<T>& scaling, std::complex<Real<T>>* values,
                    const Matrix<T>& vectors) {
  const int n = source.rows();
  const WorkMatrix<T> a(source.transposed());
  if (!scaling.apply(a)) return Status::kNotFinite;
  const WorkMatrix<T> byColumns(n, n);
  if (lapack::geev('N', 'V', n, a.data, n, values, nullptr, 1, byColumns.data, n) != 0) {
    return Status::kNoConvergence;
  }
  vectors.load(byColumns.asInput().transposed());
  return Status::kOk;
}

template <class T>
void fillBlocks(const std::complex<T>* values, const Matrix<T>& d) {
  d.fill(0);
  for (int j = 0; j < d.rows; ++j) {
    d(j, j) = values[j].real();
    if (values[j].imag() > 0 && j + 1 < d.rows) {
      d(j, j + 1) = values[j].imag();
      d(j + 1, j) = -values[j].imag();
    }
  }
}

template <class T>
Real<T> largestPart(T value) {
  return std::max(std::abs(std::real(value)), std::abs(std::imag(value)));
}

// Asymmetry is measured against the largest element, as the eigenvalues' errors are.
template <class T>
bool isNearlyHermitian(const Matrix<T>& a) {
  Real<T> largest = 0;
  Real<T> asymmetry = 0;
  const auto compare = [&](int i, int j) {
    largest = std::max(largest, largestPart(a(i, j)));
    asymmetry = std::max(asymmetry, largestPart(a(i, j) - conjugate(a(j, i))));
  };
  for (int i = 0; i < a.rows; ++i) compare(i, i);
  forEachBelowDiagonal(a.rows, compare);
  return asymmetry <= kAsymmetry<T> * largest;
}

template <class T>
void adjoinInPlace(const Matrix<T>& a) {
  for (int i = 0; i < a.rows; ++i) a(i, i) = conjugate(a(i, i));
  forEachBelowDiagonal(a.rows, [&](int i, int j) {
    const T below = a(i, j);
    a(i, j) = conjugate(a(j, i));
    a(j, i) = conjugate(below);
  });
}

// Overwrites `a` with its eigenvectors.
template <class T>
bool solveHermitian(const Matrix<T>& a, Real<T>* values) {
  if constexpr (!kIs<T, kComplex>) {
    if (jacobiEigh(a, values, a) || condensedEigh(a, values, a)) return true;
  }
  if (lapack::heevd('L', a.rows, a.data, a.stride(), values) != 0) return false;
  // LAPACK saw the conjugate, and stored its vectors in our rows.
  adjoinInPlace(a);
  return true;
}

}  // namespace

Status eig(const Arguments& arguments) {
  return forEachProblem<kComplex>(arguments, []<class T>(Problem<T> problem) {
    const Matrix<T> values = problem.output(1);
    RangeScaling<T> scaling;
    const Status status = solveGeneral(problem.input(0), scaling, values.data, problem.output(2));
    if (status == Status::kOk) scaling.undo(values.data, problem.input(0).rows());
    return status;
  });
}

Status eigOfReal(const Arguments& arguments) {
  return forEachProblem<kFloats>(arguments, []<class T>(Problem<T> problem) {
    std::complex<T>* values = problem.template output<std::complex<T>>(1).data;
    const Matrix<T> v = problem.output(4);
    RangeScaling<T> scaling;
    const Status status = solveGeneral(problem.input(0), scaling, values, v);
    if (status != Status::kOk) return status;
    expandPairs(values, v, problem.template output<std::complex<T>>(2));
    scaling.undo(values, v.rows);
    fillBlocks(values, problem.output(3));
    return Status::kOk;
  });
}

Status eigh(const Arguments& arguments) {
  return forEachProblem(arguments, []<class T>(Problem<T> problem) {
    Real<T>* values = problem.template output<Real<T>>(1).data;
    const Matrix<T> a = problem.output(2);
    a.load(problem.input(0));
    RangeScaling<T> scaling;
    if (!scaling.apply(a)) return Status::kNotFinite;
    if (!isNearlyHermitian(a)) return Status::kNotHermitian;
    if (!solveHermitian(a, values)) return Status::kNoConvergence;
    scaling.undo(values, a.rows);
    return Status::kOk;
  });
}

}  // namespace mdarray::linalg
