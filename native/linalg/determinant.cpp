#include "linalg/condition.h"
#include "linalg/eliminate.h"
#include "linalg/range_scaling.h"
#include "linalg/scaled_product.h"
#include "linalg/shortcuts/small/kernels.h"

namespace mdarray::linalg {
namespace {

template <class T>
ScaledProduct<T> determinantOf(const Matrix<T>& a) {
  const Scratch<int> swaps(a.rows);
  eliminate(a, swaps.data());
  return productOfPivots(a, swaps.data());
}

// For a matrix so near the ends of the range that plain elimination leaves it.
template <class T>
ScaledProduct<T> determinantOnceScaled(const Matrix<T>& a) {
  const Equilibration<T> scaling(a.rows);
  if (!scaling.apply(a)) {
    ScaledProduct<T> zero;
    zero.multiply(T{});
    return zero;
  }
  ScaledProduct<T> product = determinantOf(a);
  for (int i = 0; i < a.rows; ++i) {
    product.multiplyByPowerOfTwo(-std::ilogb(scaling.rows()[i]) - std::ilogb(scaling.columns()[i]));
  }
  return product;
}

template <class T>
Status findDeterminant(const Input& source, ScaledProduct<T>& product) {
  const WorkMatrix<T> a(source);
  const Real<T> size = magnitude(a);
  if (std::isnan(size)) return Status::kNotFinite;
  product = determinantOf(a);
  if (product.isFinite() && isSoundlyEliminated(a) && !EdgeScaling<T>::raises(size))
    return Status::kOk;
  a.load(source);
  if (!isFinite(a)) return Status::kNotFinite;  // Shared memory may have changed meanwhile.
  product = determinantOnceScaled(a);
  return Status::kOk;
}

}  // namespace

Status determinant(const Arguments& arguments) {
  return forEachProblem(arguments, []<class T>(Problem<T> problem) {
    if (small::determinant(problem.input(0), *problem.output(1).data)) return Status::kOk;
    ScaledProduct<T> product;
    const Status status = findDeterminant(problem.input(0), product);
    problem.output(1)(0, 0) = product.value();
    return status;
  });
}

Status logDeterminant(const Arguments& arguments) {
  return forEachProblem(arguments, []<class T>(Problem<T> problem) {
    ScaledProduct<T> product;
    const Status status = findDeterminant(problem.input(0), product);
    problem.output(1)(0, 0) = product.sign();
    problem.template output<Real<T>>(2)(0, 0) = product.logOfSize();
    return status;
  });
}

}  // namespace mdarray::linalg
