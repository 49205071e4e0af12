// A matrix in compressed rows, as kernels see it.
//
// Bindings check the lengths of the three arrays but not their contents, which would take a pass of
// its own. Kernels read them through `row` and `column`, which clamp: nonsense gives nonsense, but
// never an access out of bounds.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "contract/sparse.h"
#include "kernels/dtype.h"

namespace mdarray::sparse {

// The positions of a row's entries, with 0 <= begin <= end <= size.
struct RowSpan {
  int64_t begin;
  int64_t end;
};

struct Csr {
  int64_t rows;
  int64_t columns;    // At least 1 unless `size` is 0.
  int64_t size;       // The length of `indices` and of `values`.
  int32_t* pointers;  // rows + 1 of them.
  int32_t* indices;
  std::byte* values;
  DType dtype;

  // Row `i`, given where the one before it ends. Rows that are read in this way never overlap, so
  // together they have at most `size` entries.
  RowSpan rowFrom(int64_t i, int64_t begin) const {
    return {begin, std::max(begin, pointer(i + 1))};
  }

  RowSpan row(int64_t i) const { return rowFrom(i, pointer(i)); }

  // Where row `i` begins, from 0 to `size`.
  int64_t pointer(int64_t i) const {
    return std::min<int64_t>(static_cast<uint32_t>(pointers[i]), size);
  }

  // The column of the entry at `position`, below `columns`.
  int64_t column(int64_t position) const {
    return std::min<int64_t>(static_cast<uint32_t>(indices[position]), columns - 1);
  }

  template <class T>
  T* as() const {
    return reinterpret_cast<T*>(values);
  }
};

// An element that is only moved.
template <int Width>
struct Item {
  std::byte bytes[Width];
};

}  // namespace mdarray::sparse
