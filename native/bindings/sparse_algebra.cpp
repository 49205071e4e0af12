#include "bindings/checked_csr.h"
#include "sparse/krylov/solve.h"
#include "sparse/products.h"

namespace mdarray::bindings {
namespace {

std::byte* packed(const ArrayView& array, DType dtype) {
  require(array.dtype == dtype && array.isContiguous(),
          "expected a contiguous array of the matrix's dtype");
  return array.data;
}

std::pair<sparse::Csr, sparse::Csr> checkedFactors(const Csr& first, const Csr& second,
                                                   std::span<int32_t> rowPointers) {
  const sparse::Csr a = checked(first);
  const sparse::Csr b = checked(second);
  require(a.dtype == b.dtype, "the dtypes differ");
  require(a.columns == b.rows && std::ssize(rowPointers) == a.rows + 1, "the shapes do not fit");
  return {a, b};
}

}  // namespace

void SparseTimesDenseCall::run() const {
  const sparse::Csr matrix = checked(a);
  require(b.size == matrix.columns * width && out.size == matrix.rows * width,
          "the shapes do not fit");
  sparse::multiplyDense(packed(out, matrix.dtype), matrix, packed(b, matrix.dtype), width);
}

double CountSparseProductCall::run() const {
  const auto [left, right] = checkedFactors(a, b, rowPointers);
  return sparse::countProduct(rowPointers.data(), left, right);
}

double FillSparseProductCall::run() const {
  const auto [left, right] = checkedFactors(a, b, rowPointers);
  require(values.size == std::ssize(columns), "expected a value for each column");
  return sparse::fillProduct(rowPointers.data(), columns, packed(values, left.dtype), left, right);
}

sparse::KrylovOutcome SolveSparseCall::run() const {
  const sparse::Csr matrix = checked(a);
  const DType dtype = matrix.dtype;
  const int64_t order = matrix.rows;
  const auto out = asFields<sparse::KrylovFigures<double>>(figures);
  require(tolerance > 0, "expected a positive tolerance");
  require(dtype == DType::kFloat64 || dtype == DType::kComplex128, "expected double precision");
  require(matrix.columns == order && b.size == order && x.size == order && out.size() == 1,
          "the shapes do not fit");
  const sparse::SolveReport report =
      sparse::solve(packed(x, dtype), matrix, packed(b, dtype), {method, tolerance, maxIterations});
  out[0].iterations = static_cast<double>(report.iterations);
  out[0].residual = report.residual;
  return report.outcome;
}

}  // namespace mdarray::bindings
