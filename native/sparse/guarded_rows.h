// A Csr as the products and solvers read it. They visit rows in any order and many times, so
// malformed ones throw: clamped, they could overlap and make the work quadratic.
#pragma once

#include <cstdint>
#include <vector>

#include "runtime/function_ref.h"
#include "sparse/csr.h"

namespace mdarray::sparse {

// Of rows, or of the positions of entries.
using Interval = RowSpan;

// Throws std::invalid_argument.
[[noreturn]] void refuseRows();

// Where a matrix has entries. Volatile, so that what is checked is what is used.
struct GuardedRows {
  int64_t rows;
  int64_t columns;
  int64_t capacity;                  // Of `indices`, and of the values that go with them.
  const volatile int32_t* pointers;  // One more than there are rows.
  const volatile int32_t* indices;

  Interval entriesOf(int64_t row) const {
    const int64_t begin = static_cast<uint32_t>(pointers[row]);
    const int64_t end = static_cast<uint32_t>(pointers[row + 1]);
    if (begin > end || end > capacity) [[unlikely]] {
      refuseRows();
    }
    return {begin, end};
  }

  int64_t columnOf(int64_t entry) const {
    const int64_t column = static_cast<uint32_t>(indices[entry]);
    if (column >= columns) [[unlikely]] {
      refuseRows();
    }
    return column;
  }

  int64_t entryCount() const { return rows == 0 ? 0 : entriesOf(rows - 1).end; }
};

template <class T>
struct GuardedMatrix : GuardedRows {
  const T* values;
};

inline GuardedRows guardedRows(const Csr& a) {
  return {a.rows, a.columns, a.size, a.pointers, a.indices};
}

template <class T>
GuardedMatrix<T> guarded(const Csr& a) {
  return {guardedRows(a), a.as<const T>()};
}

// The rows, cut into blocks of about equal work. The cuts depend on the matrix alone, so sums that
// are taken block by block come out the same with any number of threads.
class RowBlocks {
 public:
  // `entryCost` is about how many multiplications each stored entry leads to.
  explicit RowBlocks(const GuardedRows& matrix, int64_t entryCost = 1);

  int64_t count() const { return std::ssize(cuts_) - 1; }

  // Calls `body(block, rows)` for every block, on all threads.
  void forEach(FunctionRef<void(int64_t, Interval)> body) const;

 private:
  std::vector<int64_t> cuts_;
};

}  // namespace mdarray::sparse
