// A sparse matrix from the arguments of a call.
#pragma once

#include "bindings/contract.h"
#include "sparse/csr.h"

namespace mdarray::bindings {

inline sparse::Csr checked(const Csr& given) {
  const int64_t rows = std::ssize(given.rowPointers) - 1;
  const int64_t columns = given.columnCount;
  const ArrayView& values = given.values;
  require(rows >= 0 && rows <= sparse::kMaxIndex, "expected a pointer more than rows");
  require(values.isContiguous() && values.size == std::ssize(given.columns),
          "expected a value for each column index");
  require(values.size <= (rows > 0 && columns > 0 ? sparse::kMaxIndex : 0),
          "the matrix has too many entries");
  // Kernels have one type for the matrices that they read and those that they write.
  return {rows,
          columns,
          values.size,
          const_cast<int32_t*>(given.rowPointers.data()),
          const_cast<int32_t*>(given.columns.data()),
          values.data,
          values.dtype};
}

}  // namespace mdarray::bindings
