#include "sparse/build.h"

#include <atomic>
#include <cstring>
#include <utility>

#include "kernels/rearrange/by_width.h"
#include "runtime/scratch.h"
#include "runtime/thread_pool.h"

namespace mdarray::sparse {
namespace {

constexpr int64_t kLongestInsertionSort = 48;
constexpr int64_t kLookAhead = 24;
constexpr int64_t kEntriesPerGrain = 1 << 15;

// A counting sort of entries into the rows of a matrix. The keys are read twice and may change in
// between, so every position is clamped.
class Buckets {
 public:
  Buckets(const Csr& out, const int32_t* keys)
      : next_(out.rows + 1), lastRow_(out.rows - 1), lastPosition_(out.size - 1) {
    std::fill_n(next_.data(), out.rows + 1, 0);
    for (int64_t k = 0; k < out.size; ++k) ++next_[rowOf(keys[k])];
    uint32_t total = 0;
    for (int64_t i = 0; i <= out.rows; ++i) {
      out.pointers[i] = static_cast<int32_t>(total);
      total += std::exchange(next_[i], total);
    }
  }

  int64_t place(int32_t key) const { return std::min<int64_t>(next_[rowOf(key)]++, lastPosition_); }

  // Asks for the memory where an entry will go: scattered stores would each wait for it in turn.
  template <class T>
  [[gnu::always_inline]] void prefetch(const Csr& out, int32_t key) const {
    const int64_t position = next_[rowOf(key)];
    __builtin_prefetch(out.indices + position, 1);
    __builtin_prefetch(out.as<T>() + position, 1);
  }

 private:
  int64_t rowOf(int32_t key) const {
    return std::min<int64_t>(static_cast<uint32_t>(key), lastRow_);
  }

  Scratch<uint32_t> next_;
  int64_t lastRow_;
  int64_t lastPosition_;
};

struct Order {
  bool majorsNeverFall;
  bool pairsRise;
};

// How the pairs (major[k], minor[k]) are ordered. Shuffled ones are found out in the first block.
Order orderOf(const int32_t* major, const int32_t* minor, int64_t count) {
  constexpr int64_t kBlock = 1024;
  std::atomic<bool> majorsNeverFall = true;
  std::atomic<bool> minorsRise = true;
  parallelFor(std::max<int64_t>(count - 1, 0), kEntriesPerGrain, [&](int64_t first, int64_t last) {
    for (int64_t begin = first; begin < last && majorsNeverFall; begin += kBlock) {
      const int64_t end = std::min(begin + kBlock, last);
      int falls = 0;
      int stalls = 0;
      for (int64_t k = begin; k < end; ++k) {
        falls |= major[k] > major[k + 1];
        stalls |= (major[k] == major[k + 1]) & (minor[k] >= minor[k + 1]);
      }
      if (falls) majorsNeverFall = false;
      if (stalls && minorsRise) minorsRise = false;
    }
  });
  return {majorsNeverFall, majorsNeverFall && minorsRise};
}

// Triplets whose rows never fall are already where they belong.
void copyGrouped(const Csr& out, const int32_t* rows, const int32_t* columns,
                 const std::byte* values, int64_t width) {
  const auto startOf = [&](int64_t row) {
    return std::lower_bound(rows, rows + out.size, row) - rows;
  };
  out.pointers[0] = 0;
  const int64_t grain = 1 + kEntriesPerGrain * out.rows / out.size;
  parallelFor(out.rows, grain, [&](int64_t first, int64_t last) {
    const int64_t begin = startOf(first);
    const int64_t end = std::max<int64_t>(begin, startOf(last));
    std::memmove(out.indices + begin, columns + begin, (end - begin) * sizeof(int32_t));
    std::memmove(out.values + begin * width, values + begin * width, (end - begin) * width);

    // Every entry claims to end its row, which spares a branch that could not be predicted.
    int32_t* ends = out.pointers + 1;
    std::fill(ends + first, ends + last, 0);
    for (int64_t k = begin; k < end; ++k) {
      ends[std::clamp<int64_t>(rows[k], first, last - 1)] = static_cast<int32_t>(k + 1);
    }
    auto latest = static_cast<int32_t>(begin);
    for (int64_t i = first; i < last; ++i) ends[i] = latest = std::max(latest, ends[i]);
  });
}

template <class T>
void insertionSort(int32_t* columns, T* values, int64_t count) {
  for (int64_t k = 1; k < count; ++k) {
    const int32_t column = columns[k];
    if (columns[k - 1] <= column) continue;
    const T value = values[k];
    int64_t hole = k;
    for (; hole > 0 && columns[hole - 1] > column; --hole) {
      columns[hole] = columns[hole - 1];
      values[hole] = values[hole - 1];
    }
    columns[hole] = column;
    values[hole] = value;
  }
}

// Sorts keys that have the column in their upper half and the position in the lower.
template <class T>
void keySort(int32_t* columns, T* values, int64_t count) {
  if (std::is_sorted(columns, columns + count)) return;
  const Scratch<uint64_t> keys(count);
  const Scratch<T> unsorted(count);
  for (int64_t k = 0; k < count; ++k) {
    keys[k] = static_cast<uint64_t>(columns[k]) << 32 | static_cast<uint64_t>(k);
    unsorted[k] = values[k];
  }
  std::sort(keys.data(), keys.data() + count);
  for (int64_t k = 0; k < count; ++k) {
    columns[k] = static_cast<int32_t>(keys[k] >> 32);
    values[k] = unsorted[static_cast<uint32_t>(keys[k])];
  }
}

template <class T>
T plus(T a, T b) {
  if constexpr (kIs<T, kBools>) {
    return static_cast<Bool>(a != Bool{} || b != Bool{});
  } else if constexpr (kIs<T, kIntegers>) {
    return static_cast<T>(static_cast<uint64_t>(a) + static_cast<uint64_t>(b));
  } else {
    return a + b;
  }
}

template <class T>
int64_t compactAs(const Csr out, const Csr matrix) {
  const T* values = matrix.as<T>();
  int64_t count = 0;
  int64_t k = 0;
  out.pointers[0] = 0;
  for (int64_t i = 0; i < matrix.rows; ++i) {
    const int64_t end = matrix.rowFrom(i, k).end;
    while (k < end) {
      const int32_t column = matrix.indices[k];
      T sum = values[k++];
      while (k < end && matrix.indices[k] == column) sum = plus(sum, values[k++]);
      out.indices[count] = column;
      out.as<T>()[count] = sum;
      count += sum != T{};
    }
    out.pointers[i + 1] = static_cast<int32_t>(count);
  }
  return count;
}

}  // namespace

bool groupByRow(const Csr& out, const int32_t* rows, const int32_t* columns,
                const std::byte* values) {
  const Order byRow = orderOf(rows, columns, out.size);
  if (byRow.majorsNeverFall && out.size > 0) {
    visitWidth(out.dtype, [&]<int Width>() { copyGrouped(out, rows, columns, values, Width); });
    return byRow.pairsRise;
  }
  const Buckets buckets(out, rows);
  visitWidth(out.dtype, [&]<int Width>() {
    const Csr to = out;
    const auto* items = reinterpret_cast<const Item<Width>*>(values);
    for (int64_t k = 0; k < to.size; ++k) {
      if (k + kLookAhead < to.size) buckets.prefetch<Item<Width>>(to, rows[k + kLookAhead]);
      const int64_t position = buckets.place(rows[k]);
      to.indices[position] = columns[k];
      to.as<Item<Width>>()[position] = items[k];
    }
  });
  return orderOf(columns, rows, out.size).pairsRise;
}

void sortRows(const Csr& matrix) {
  if (matrix.size == 0) return;
  const int64_t grain = 1 + kEntriesPerGrain * matrix.rows / matrix.size;
  visitWidth(matrix.dtype, [&]<int Width>() {
    parallelFor(matrix.rows, grain, [&](int64_t first, int64_t last) {
      RowSpan row{0, matrix.pointer(first)};
      for (int64_t i = first; i < last; ++i) {
        row = matrix.rowFrom(i, row.end);
        const int64_t count = row.end - row.begin;
        int32_t* columns = matrix.indices + row.begin;
        auto* values = matrix.as<Item<Width>>() + row.begin;
        if (count <= kLongestInsertionSort) {
          insertionSort(columns, values, count);
        } else {
          keySort(columns, values, count);
        }
      }
    });
  });
}

int64_t compact(const Csr& out, const Csr& matrix) {
  int64_t count = 0;
  visitDType(matrix.dtype, [&]<class T>() { count = compactAs<T>(out, matrix); });
  return count;
}

void transpose(const Csr& out, const Csr& matrix) {
  const Buckets buckets(out, matrix.indices);
  visitWidth(out.dtype, [&]<int Width>() {
    const Csr from = matrix;
    const Csr to = out;
    for (int64_t i = 0, k = 0; i < from.rows; ++i) {
      for (const int64_t end = from.rowFrom(i, k).end; k < end; ++k) {
        if (k + kLookAhead < to.size) {
          buckets.prefetch<Item<Width>>(to, from.indices[k + kLookAhead]);
        }
        const int64_t position = buckets.place(from.indices[k]);
        to.indices[position] = static_cast<int32_t>(i);
        to.as<Item<Width>>()[position] = from.as<Item<Width>>()[k];
      }
    }
  });
}

void expandRows(int32_t* rows, const Csr& matrix) {
  for (int64_t i = 0, k = 0; i < matrix.rows; ++i) {
    for (const int64_t end = matrix.rowFrom(i, k).end; k < end; ++k) {
      rows[k] = static_cast<int32_t>(i);
    }
  }
}

}  // namespace mdarray::sparse
