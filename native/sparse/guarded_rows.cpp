#include "sparse/guarded_rows.h"

#include <algorithm>
#include <stdexcept>

#include "runtime/thread_pool.h"

namespace mdarray::sparse {
namespace {

// Worth handing to a thread, and small enough for a block's vectors to stay in the cache.
constexpr int64_t kBlockWork = 1 << 14;

}  // namespace

void refuseRows() { throw std::invalid_argument("a row pointer or a column is out of range"); }

RowBlocks::RowBlocks(const GuardedRows& matrix, int64_t entryCost) {
  entryCost = std::clamp<int64_t>(entryCost, 1, kBlockWork);
  const auto workBefore = [&](int64_t row) { return row + entryCost * matrix.pointers[row]; };
  cuts_.reserve(2);
  cuts_.push_back(0);
  while (cuts_.back() < matrix.rows) {
    // Bisects for the first row by which the block has its share.
    const int64_t first = cuts_.back();
    const int64_t target = workBefore(first) + kBlockWork;
    int64_t low = first + 1;
    int64_t high = std::min(first + kBlockWork, matrix.rows);
    while (low < high) {
      const int64_t middle = (low + high) / 2;
      if (workBefore(middle) < target) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    cuts_.push_back(low);
  }
}

void RowBlocks::forEach(FunctionRef<void(int64_t, Interval)> body) const {
  parallelFor(count(), 1, [&](int64_t begin, int64_t end) {
    for (int64_t block = begin; block < end; ++block) body(block, {cuts_[block], cuts_[block + 1]});
  });
}

}  // namespace mdarray::sparse
