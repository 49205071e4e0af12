#include "bindings/checked_csr.h"
#include "sparse/build.h"
#include "sparse/pattern.h"

namespace mdarray::bindings {
namespace {

constexpr const char* kNotPerEntry = "expected an element for each entry";

template <class T>
T* perEntry(std::span<T> indices, const sparse::Csr& matrix) {
  require(std::ssize(indices) == matrix.size, kNotPerEntry);
  return indices.data();
}

std::byte* perEntry(const ArrayView& values, const sparse::Csr& matrix) {
  require(values.dtype == matrix.dtype && values.isContiguous() && values.size == matrix.size,
          kNotPerEntry);
  return values.data;
}

sparse::Csr checkedLike(const Csr& given, const sparse::Csr& out) {
  const sparse::Csr matrix = checked(given);
  require(matrix.dtype == out.dtype && matrix.rows == out.rows, "the matrices differ");
  return matrix;
}

double checkedCount(int64_t count) {
  require(count >= 0, "the result is too small");
  return static_cast<double>(count);
}

}  // namespace

bool SparseGroupByRowCall::run() const {
  const sparse::Csr to = checked(out);
  return sparse::groupByRow(to, perEntry(rows, to), perEntry(columns, to), perEntry(values, to));
}

void SparseSortRowsCall::run() const { sparse::sortRows(checked(matrix)); }

double SparseCompactCall::run() const {
  const sparse::Csr to = checked(out);
  const sparse::Csr from = checkedLike(matrix, to);
  require(to.size == from.size, "the result does not fit the matrix");
  return sparse::compact(to, from);
}

void SparseTransposeCall::run() const {
  const sparse::Csr to = checked(out);
  const sparse::Csr from = checked(matrix);
  require(to.dtype == from.dtype && to.size == from.size && to.rows == from.columns,
          "the result does not fit the matrix");
  sparse::transpose(to, from);
}

void SparseExpandRowsCall::run() const {
  const sparse::Csr from = checked(matrix);
  sparse::expandRows(perEntry(rows, from), from);
}

double SparseAlignCall::run() const {
  const sparse::Csr to = checked(out);
  return checkedCount(
      sparse::align(to, perEntry(others, to), checkedLike(a, to), checkedLike(b, to)));
}

double SparseExtractCall::run() const {
  const sparse::Csr to = checked(out);
  const sparse::Csr from = checked(matrix);
  const int64_t lastRow = rowStart + rowStep * (to.rows - 1);
  require(rowStep != 0 && columnStep != 0, "a step is 0");
  require(to.rows == 0 || (lastRow >= 0 && std::max(rowStart, lastRow) < from.rows),
          "the rows lie outside the matrix");
  require(to.dtype == from.dtype, "the dtypes differ");
  const sparse::Window window{{rowStart, rowStep}, {columnStart, columnStep}, lowest, highest};
  return checkedCount(sparse::extract(to, from, window));
}

}  // namespace mdarray::bindings
