#include "bindings/bindings.h"
#include "bindings/call.h"
#include "bindings/read_csr.h"
#include "sparse/build.h"
#include "sparse/pattern.h"

namespace mdarray {
namespace {

using sparse::Csr;
using sparse::kMaxIndex;

// Reads an array with an element of `dtype` for each entry of `matrix`.
template <class T>
T* readPerEntry(Call& call, const Csr& matrix, DType dtype) {
  const ArrayView array = call.array();
  call.require(array.dtype == dtype && array.isContiguous() && array.size == matrix.size,
               "expected an element for each entry");
  return array.as<T>();
}

Csr readCsrLike(Call& call, const Csr& out) {
  const Csr matrix = readCsr(call);
  call.require(matrix.dtype == out.dtype && matrix.rows == out.rows, "the matrices differ");
  return matrix;
}

// (start, step)
sparse::Steps readSteps(Call& call) {
  const int64_t start = call.integer(0, kMaxIndex);
  const int64_t step = call.integer(-kMaxIndex, kMaxIndex);
  call.require(step != 0, "a step is 0");
  return {start, step};
}

// (out, rows, columns, values)
bool groupByRowBinding(Call& call) {
  const Csr out = readCsr(call);
  const auto* rows = readPerEntry<int32_t>(call, out, DType::kInt32);
  const auto* columns = readPerEntry<int32_t>(call, out, DType::kInt32);
  return sparse::groupByRow(out, rows, columns, readPerEntry<std::byte>(call, out, out.dtype));
}

// (matrix)
void sortRowsBinding(Call& call) { sparse::sortRows(readCsr(call)); }

// (out, matrix)
double compactBinding(Call& call) {
  const Csr out = readCsr(call);
  const Csr matrix = readCsrLike(call, out);
  call.require(out.size == matrix.size, "the result does not fit the matrix");
  return static_cast<double>(sparse::compact(out, matrix));
}

// (out, matrix)
void transposeBinding(Call& call) {
  const Csr out = readCsr(call);
  const Csr matrix = readCsr(call);
  call.require(out.dtype == matrix.dtype && out.size == matrix.size && out.rows == matrix.columns,
               "the result does not fit the matrix");
  sparse::transpose(out, matrix);
}

// (matrix, rows)
void expandRowsBinding(Call& call) {
  const Csr matrix = readCsr(call);
  sparse::expandRows(readPerEntry<int32_t>(call, matrix, DType::kInt32), matrix);
}

// (out, others, a, b)
double alignBinding(Call& call) {
  const Csr out = readCsr(call);
  auto* others = readPerEntry<std::byte>(call, out, out.dtype);
  const Csr a = readCsrLike(call, out);
  const Csr b = readCsrLike(call, out);
  const int64_t count = sparse::align(out, others, a, b);
  call.require(count >= 0, "the result is too small");
  return static_cast<double>(count);
}

// (out, matrix, rowStart, rowStep, columnStart, columnStep, lowest, highest)
double extractBinding(Call& call) {
  const Csr out = readCsr(call);
  const Csr matrix = readCsr(call);
  const sparse::Window window{readSteps(call), readSteps(call), call.integer(-kMaxIndex, kMaxIndex),
                              call.integer(-kMaxIndex, kMaxIndex)};
  const int64_t first = window.rows.start;
  const int64_t last = first + window.rows.step * (out.rows - 1);
  call.require(out.rows == 0 || (last >= 0 && std::max(first, last) < matrix.rows),
               "the rows lie outside the matrix");
  call.require(out.dtype == matrix.dtype, "the dtypes differ");
  const int64_t count = sparse::extract(out, matrix, window);
  call.require(count >= 0, "the result is too small");
  return static_cast<double>(count);
}

}  // namespace

void exposeSparseStructure(Napi::Object exports) {
  expose<groupByRowBinding>(exports, "sparseGroupByRow");
  expose<sortRowsBinding>(exports, "sparseSortRows");
  expose<compactBinding>(exports, "sparseCompact");
  expose<transposeBinding>(exports, "sparseTranspose");
  expose<expandRowsBinding>(exports, "sparseExpandRows");
  expose<alignBinding>(exports, "sparseAlign");
  expose<extractBinding>(exports, "sparseExtract");
}

}  // namespace mdarray
