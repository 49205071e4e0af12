// Reads a sparse matrix from a frame.
#pragma once

#include "bindings/frame.h"
#include "sparse/csr.h"

namespace mdarray {

// (columnCount, rowPointers, columns, values), as `csrArguments` in lib/sparse/matrix/csr.ts gives.
inline sparse::Csr readCsr(Frame& frame) {
  const int64_t columns = frame.integer(0, sparse::kMaxIndex);
  const std::span<int32_t> pointers = frame.span<int32_t>();
  const std::span<int32_t> indices = frame.span<int32_t>();
  const ArrayView values = frame.array();
  const int64_t rows = std::ssize(pointers) - 1;
  Frame::require(rows >= 0 && rows <= sparse::kMaxIndex, "expected a pointer more than rows");
  Frame::require(values.isContiguous() && values.size == std::ssize(indices),
                 "expected a value for each column index");
  Frame::require(values.size <= (rows > 0 && columns > 0 ? sparse::kMaxIndex : 0),
                 "the matrix has too many entries");
  return {rows, columns, values.size, pointers.data(), indices.data(), values.data, values.dtype};
}

}  // namespace mdarray
