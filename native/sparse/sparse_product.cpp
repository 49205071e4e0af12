// Gustavson's product: each row of A·B is a sum of rows of B, gathered in a dense row. One pass
// counts the entries and a second computes them.
#include <atomic>
#include <cstring>
#include <memory>
#include <mutex>

#include "runtime/scratch.h"
#include "sparse/column_set.h"
#include "sparse/multiply_add.h"
#include "sparse/products.h"

namespace mdarray::sparse {
namespace {

// Marks the room that cancelled sums leave at the end of a row.
constexpr int32_t kVacant = -1;

// A matrix without its empty columns, if it is mostly those. A dense row of it then takes memory in
// proportion to the entries, however wide the matrix is.
class Narrowed {
 public:
  explicit Narrowed(const GuardedRows& matrix) : rows_(matrix) {
    constexpr int64_t kColumnsPerEntry = 16;
    const int64_t count = matrix.entryCount();
    if (matrix.columns <= kColumnsPerEntry * (count + 1)) return;
    indices_.resize(count);
    for (int64_t i = 0; i < count; ++i) indices_[i] = static_cast<int32_t>(matrix.columnOf(i));
    originals_ = indices_;
    std::sort(originals_.begin(), originals_.end());
    originals_.erase(std::unique(originals_.begin(), originals_.end()), originals_.end());
    for (int32_t& index : indices_) {
      const auto found = std::lower_bound(originals_.begin(), originals_.end(), index);
      index = static_cast<int32_t>(found - originals_.begin());
    }
    rows_ = {matrix.rows, std::ssize(originals_), count, matrix.pointers, indices_.data()};
  }

  const GuardedRows& rows() const { return rows_; }

  // Gives the columns from `first` to before `last` their own numbers back.
  void widen(int32_t* first, int32_t* last) const {
    if (originals_.empty()) return;
    for (volatile int32_t* column = first; column < last; ++column) {
      *column = originals_.at(*column);
    }
  }

 private:
  GuardedRows rows_;
  std::vector<int32_t> indices_;
  std::vector<int32_t> originals_;
};

// What one thread needs to gather rows. It begins as zeros.
struct DenseRow {
  DenseRow(int64_t columns, int64_t itemSize) : cells(columns * itemSize), marks(columns) {
    std::memset(cells.data(), 0, columns * itemSize);
  }

  ScratchBytes cells;
  ColumnMarks marks;
};

// Calls `body(rows, denseRow)` for blocks of A's rows, and makes no more dense rows than there are
// threads at work.
void forEachBlock(const Csr& a, const GuardedRows& b, int64_t itemSize,
                  FunctionRef<void(Interval, DenseRow&)> body) {
  std::mutex mutex;
  std::vector<std::unique_ptr<DenseRow>> idle;
  const int64_t meanRowLength = b.entryCount() / std::max<int64_t>(b.rows, 1);
  RowBlocks(guardedRows(a), meanRowLength).forEach([&](int64_t /*block*/, Interval rows) {
    std::unique_ptr<DenseRow> dense;
    if (const std::lock_guard lock(mutex); !idle.empty()) {
      dense = std::move(idle.back());
      idle.pop_back();
    }
    if (!dense) dense = std::make_unique<DenseRow>(b.columns, itemSize);
    body(rows, *dense);
    const std::lock_guard lock(mutex);
    idle.push_back(std::move(dense));
  });
}

// `seenIn` holds, for each column, one more than the last row that had it.
int64_t countRow(const GuardedRows a, const GuardedRows b, int64_t row, int32_t* seenIn) {
  const auto [begin, end] = a.entriesOf(row);
  const auto stamp = static_cast<int32_t>(row + 1);
  int64_t count = 0;
  for (int64_t left = begin; left < end; ++left) {
    const Interval entries = b.entriesOf(a.columnOf(left));
    if (end - begin == 1) return entries.end - entries.begin;
    for (int64_t right = entries.begin; right < entries.end; ++right) {
      count += std::exchange(seenIn[b.columnOf(right)], stamp) != stamp;
    }
  }
  return count;
}

// Where the product goes.
struct Target {
  GuardedRows room;
  int32_t* columns;
  void* values;
};

// Asks for the row of B that a later entry of A will need, which may lie anywhere in memory.
template <class T>
[[gnu::always_inline]] inline void prefetchAhead(const GuardedRows& a, const GuardedMatrix<T>& b,
                                                 int64_t left) {
  constexpr int64_t kLead = 4;
  if (left + 2 * kLead >= a.capacity) return;
  __builtin_prefetch(const_cast<const int32_t*>(b.pointers) + a.columnOf(left + 2 * kLead));
  const auto [begin, end] = b.entriesOf(a.columnOf(left + kLead));
  for (const int64_t entry : {begin, end}) {
    __builtin_prefetch(const_cast<const int32_t*>(b.indices) + entry);
    __builtin_prefetch(b.values + entry);
  }
}

// Writes one row of the product into `room`, and returns where it ends. `sums` stays all zeros.
template <class T, class Set>
int64_t fillRow(const Target& out, Interval room, const GuardedMatrix<T>& a,
                const GuardedMatrix<T> b, int64_t row, T* sums, Set used) {
  const auto [begin, end] = a.entriesOf(row);
  for (int64_t left = begin; left < end; ++left) {
    if constexpr (std::is_same_v<Set, ColumnTree>) prefetchAhead(a, b, left);
    const T value = a.values[left];
    const Interval entries = b.entriesOf(a.columnOf(left));
    for (int64_t right = entries.begin; right < entries.end; ++right) {
      const int64_t column = b.columnOf(right);
      sums[column] = multiplyAdd(value, b.values[right], sums[column]);
      used.insert(column);
    }
  }
  int32_t* columns = out.columns;
  T* values = static_cast<T*>(out.values);
  used.drain([&](int64_t column) {
    const T sum = std::exchange(sums[column], T{});
    if (sum == T{}) return;
    if (room.begin == room.end) refuseRows();
    columns[room.begin] = static_cast<int32_t>(column);
    values[room.begin++] = sum;
  });
  return room.begin;
}

// Returns whether it left any room vacant.
template <class T>
bool fillRows(const Target out, const GuardedMatrix<T> a, const Narrowed& narrowed,
              const T* bValues, Interval rows, DenseRow& dense) {
  const GuardedMatrix<T> b{narrowed.rows(), bValues};
  T* sums = reinterpret_cast<T*>(dense.cells.data());
  int32_t members[ColumnList::kCapacity];
  bool hasVacancies = false;
  for (int64_t row = rows.begin; row < rows.end; ++row) {
    const Interval room = out.room.entriesOf(row);
    const int64_t end = room.end - room.begin <= ColumnList::kCapacity
                            ? fillRow(out, room, a, b, row, sums, ColumnList(dense.marks, members))
                            : fillRow(out, room, a, b, row, sums, ColumnTree(dense.marks));
    narrowed.widen(out.columns + room.begin, out.columns + end);
    hasVacancies |= end < room.end;
    std::fill(out.columns + end, out.columns + room.end, kVacant);
  }
  return hasVacancies;
}

void closeVacancies(int32_t* pointers, const Target& out, int64_t itemSize) {
  auto* values = static_cast<std::byte*>(out.values);
  int64_t kept = 0;
  for (int64_t row = 0; row < out.room.rows; ++row) {
    const auto [begin, end] = out.room.entriesOf(row);
    if (begin < kept) refuseRows();
    const int32_t* first = out.columns + begin;
    const int64_t count = std::find(first, first + (end - begin), kVacant) - first;
    std::memmove(out.columns + kept, first, count * sizeof(int32_t));
    std::memmove(values + kept * itemSize, values + begin * itemSize, count * itemSize);
    pointers[row] = static_cast<int32_t>(kept);
    kept += count;
  }
  pointers[out.room.rows] = static_cast<int32_t>(kept);
}

}  // namespace

int64_t countProduct(int32_t* pointers, const Csr& a, const Csr& b) {
  const Narrowed narrowed(guardedRows(b));
  std::atomic<int64_t> total = 0;
  forEachBlock(a, narrowed.rows(), sizeof(int32_t), [&](Interval rows, DenseRow& dense) {
    if (total > INT32_MAX) return;
    auto* seenIn = reinterpret_cast<int32_t*>(dense.cells.data());
    int64_t sum = 0;
    for (int64_t row = rows.begin; row < rows.end; ++row) {
      const int64_t count = countRow(guardedRows(a), narrowed.rows(), row, seenIn);
      pointers[row + 1] = static_cast<int32_t>(count);
      sum += count;
    }
    total += sum;
  });
  pointers[0] = 0;
  for (int64_t row = 0; row < a.rows; ++row) pointers[row + 1] += pointers[row];
  return total;
}

int64_t fillProduct(int32_t* pointers, std::span<int32_t> columns, void* values, const Csr& a,
                    const Csr& b) {
  const Narrowed narrowed(guardedRows(b));
  const GuardedRows room{a.rows, b.columns, std::ssize(columns), pointers, columns.data()};
  const Target out{room, columns.data(), values};
  std::atomic<bool> hasVacancies = false;
  forEachBlock(a, narrowed.rows(), itemSize(a.dtype), [&](Interval rows, DenseRow& dense) {
    visitProductType(a.dtype, [&]<class T>() {
      if (fillRows(out, guarded<T>(a), narrowed, b.as<const T>(), rows, dense)) {
        hasVacancies = true;
      }
    });
  });
  if (hasVacancies) closeVacancies(pointers, out, itemSize(a.dtype));
  return room.entryCount();
}

}  // namespace mdarray::sparse
