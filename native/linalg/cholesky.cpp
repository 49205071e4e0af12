#include "linalg/calls/factor.h"
#include "linalg/condition.h"
#include "linalg/shortcuts/recursive.h"
#include "linalg/shortcuts/small/kernels.h"
#include "linalg/solution_range.h"
#include "linalg/substitute.h"
#include "linalg/symmetry.h"

namespace mdarray::linalg {
namespace {

// Asymmetry is measured against √(aᵢᵢ·aⱼⱼ), which bounds aᵢⱼ in a positive definite matrix, so
// that the verdict does not depend on scaling. NaN and infinity off the diagonal fail too.
template <class T>
bool isHermitian(const Matrix<T>& a) {
  const Scratch<Real<T>> roots(a.rows);
  bool result = true;
  for (int i = 0; i < a.rows; ++i) {
    const Real<T> size = std::abs(std::real(a(i, i)));
    roots[i] = std::sqrt(size);
    result &= std::isfinite(size) && std::abs(std::imag(a(i, i))) <= kAsymmetry<T> * size;
  }
  return result && isHermitianWithin(a, roots.data());
}

// Overwrites one triangle of `a` with its factor, and may spoil the other.
template <class T>
bool factorTriangle(const Matrix<T>& a, Triangle triangle) {
  if constexpr (kIs<T, kFloats>) {
    if (shortcuts::kAreOn) {
      // The upper factor is the one whose updates run along rows.
      if (!Recursive<T>::factorCholesky(Block<T>::transposeOf(a))) return false;
      if (triangle == Triangle::kLower) mirrorUpper(a);
      return true;
    }
  }
  if (lapack::potrf(lapackName(triangle), a.rows, a.data, a.stride()) != 0) return false;
  // An overflow, which only an indefinite matrix has, ends as a NaN pivot that OpenBLAS lets by.
  for (int i = 0; i < a.rows; ++i) {
    if (!(std::real(a(i, i)) > 0)) return false;
  }
  return true;
}

template <class T>
Status factor(const Matrix<T>& a, Triangle triangle) {
  if (!isHermitian(a)) return isFinite(a) ? Status::kNotHermitian : Status::kNotFinite;
  return factorTriangle(a, triangle) ? Status::kOk : Status::kNotPositiveDefinite;
}

// Estimates the condition of `source` scaled to a unit diagonal, from its lower factor.
template <class T>
bool isRegularOnceScaled(const Input& source, const Matrix<T>& lower) {
  const WorkMatrix<T> a(source);
  const int n = a.rows;
  const Scratch<Real<T>> factors(n);
  for (int i = 0; i < n; ++i) factors[i] = 1 / std::sqrt(std::real(a(i, i)));
  scaleRows(a, factors.data());
  scaleColumns(a, factors.data());
  const Real<T> norm = lapack::norm1(n, n, a.data, n);
  a.load(lower.asInput());
  scaleRows(a, factors.data());
  return std::isfinite(norm) &&
         isRegular<T>(lapack::pocon(lapackName(Triangle::kLower), n, a.data, n, norm));
}

// `source` is A multiplied by `factorOfA`.
template <class T>
Status solveByFactoring(const Input& source, const Input& rightSide, const Matrix<T>& x,
                        Real<T> factorOfA = 1) {
  const WorkMatrix<T> a(source);
  const Real<T> size = magnitude(a);
  if (factorOfA == 1 && EdgeScaling<T>::raises(size)) {
    EdgeScaling<T> scaling;
    scaling.apply(a);
    return solveByFactoring(a.asInput(), rightSide, x, scaling.factor());
  }
  if (const Status status = factor(a, Triangle::kLower); status != Status::kOk) return status;

  const auto solveInPlace = [&](const Matrix<T>& b) {
    substitute(a, Triangle::kLower, b);
    substitute(a, Triangle::kLower, b, CblasConjTrans);
  };
  if (!isClearlyRegular<T>(a.rows, size, solveInPlace) && !isRegularOnceScaled(source, a)) {
    return Status::kSingular;
  }
  return solveInRange(rightSide, x, [&](const Matrix<T>& b) {
    x.load(b.asInput());
    solveInPlace(x);
    if (factorOfA != 1) std::for_each_n(x.data, x.size(), [&](T& value) { value *= factorOfA; });
  });
}

}  // namespace

Status cholesky(const Arguments& arguments) {
  return forEachProblem(arguments, []<class T>(Problem<T> problem) {
    const Triangle triangle = problem.options().upper ? Triangle::kUpper : Triangle::kLower;
    const Matrix<T> result = problem.output(1);
    if (small::cholesky(problem.input(0), problem.options().upper, result)) return Status::kOk;
    result.load(problem.input(0));
    const Status status = factor(result, triangle);
    keepTriangle(result, triangle);
    return status;
  });
}

Status solvePositiveDefinite(const Arguments& arguments) {
  return forEachProblem(arguments, []<class T>(Problem<T> problem) {
    return solveByFactoring(problem.input(0), problem.input(1), problem.output(2));
  });
}

}  // namespace mdarray::linalg
