#include "bindings/bindings.h"
#include "bindings/read_csr.h"
#include "bindings/task.h"
#include "sparse/krylov/solve.h"
#include "sparse/products.h"

namespace mdarray {
namespace {

ArrayView packedArray(Frame& frame, DType dtype) {
  const ArrayView array = frame.array();
  frame.require(array.dtype == dtype && array.isContiguous(),
                "expected a contiguous array of the matrix's dtype");
  return array;
}

// (A, width, B, out)
void multiplyDense(Call& call) {
  const sparse::Csr a = readCsr(call);
  const int64_t width = call.integer(0, kMaxElements);
  const ArrayView b = packedArray(call, a.dtype);
  const ArrayView out = packedArray(call, a.dtype);
  call.require(b.size == a.columns * width && out.size == a.rows * width, "the shapes do not fit");
  sparse::multiplyDense(out.data, a, b.data, width);
}

// (A, B, the row pointers of A·B)
struct SparseProduct {
  explicit SparseProduct(Call& call)
      : a(readCsr(call)), b(readCsr(call)), pointers(call.span<int32_t>()) {
    call.require(a.dtype == b.dtype, "the dtypes differ");
    call.require(a.columns == b.rows && std::ssize(pointers) == a.rows + 1,
                 "the shapes do not fit");
  }

  sparse::Csr a;
  sparse::Csr b;
  std::span<int32_t> pointers;
};

// (product), returning the number of entries
double countProduct(Call& call) {
  const auto [a, b, pointers] = SparseProduct(call);
  return static_cast<double>(sparse::countProduct(pointers.data(), a, b));
}

// (product, columns, values), returning the number of entries
double fillProduct(Call& call) {
  const auto [a, b, pointers] = SparseProduct(call);
  const std::span<int32_t> columns = call.span<int32_t>();
  const ArrayView values = packedArray(call, a.dtype);
  call.require(values.size == std::ssize(columns), "expected a value for each column");
  return static_cast<double>(sparse::fillProduct(pointers.data(), columns, values.data, a, b));
}

// (method, tolerance, most iterations, A, b, x, [iterations, residual]), returning the outcome
double solve(Frame& frame) {
  const sparse::SolveOptions options{frame.choice(sparse::Method::kGmres), frame.number(),
                                     frame.integer(0, INT32_MAX)};
  const sparse::Csr a = readCsr(frame);
  const ArrayView b = packedArray(frame, a.dtype);
  const ArrayView x = packedArray(frame, a.dtype);
  const std::span<double> figures = frame.span<double>();
  frame.require(options.tolerance > 0, "expected a positive tolerance");
  frame.require(a.dtype == DType::kFloat64 || a.dtype == DType::kComplex128,
                "expected double precision");
  frame.require(a.columns == a.rows && b.size == a.rows && x.size == a.rows && figures.size() == 2,
                "the shapes do not fit");
  const sparse::SolveReport report = sparse::solve(x.data, a, b.data, options);
  figures[0] = static_cast<double>(report.iterations);
  figures[1] = report.residual;
  return static_cast<double>(report.outcome);
}

}  // namespace

void exposeSparseAlgebra(Napi::Object exports) {
  expose<multiplyDense>(exports, "sparseTimesDense");
  expose<countProduct>(exports, "countSparseProduct");
  expose<fillProduct>(exports, "fillSparseProduct");
  exposeTask<solve>(exports, "solveSparse");
}

}  // namespace mdarray
