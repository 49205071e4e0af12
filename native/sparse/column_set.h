// A set of columns that gives its members back in order without comparing them.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <utility>
#include <vector>

namespace mdarray::sparse {

// Three levels of bits: one for each column, then one for each word in use on the level below.
class ColumnSet {
 public:
  explicit ColumnSet(int64_t columns)
      : leaves_((columns >> 6) + 1), branches_((columns >> 12) + 1), roots_((columns >> 18) + 1) {}

  void insert(int64_t column) {
    leaves_[column >> 6] |= bitOf(column);
    uint64_t& branch = branches_[column >> 12];
    branch |= bitOf(column >> 6);
    uint64_t& root = roots_[column >> 18];
    if (root == 0) [[unlikely]] {
      usedRoots_.push_back(static_cast<int32_t>(column >> 18));
    }
    root |= bitOf(column >> 12);
  }

  // Calls `visit(column)` for each member, from the least up, and empties the set.
  template <class Visitor>
  void drain(Visitor visit) {
    if (usedRoots_.size() > 1) std::sort(usedRoots_.begin(), usedRoots_.end());
    for (const int64_t root : usedRoots_) {
      drainWord(roots_, root, [&](int64_t branch) {
        drainWord(branches_, branch, [&](int64_t leaf) { drainWord(leaves_, leaf, visit); });
      });
    }
    usedRoots_.clear();
  }

 private:
  static uint64_t bitOf(int64_t position) { return uint64_t{1} << (position & 63); }

  // The word is not zero.
  template <class Visitor>
  static void drainWord(std::vector<uint64_t>& level, int64_t word, Visitor&& visit) {
    uint64_t bits = std::exchange(level[word], 0);
    do {
      visit(word * 64 + std::countr_zero(bits));
      bits &= bits - 1;
    } while (bits != 0);
  }

  std::vector<uint64_t> leaves_;
  std::vector<uint64_t> branches_;
  std::vector<uint64_t> roots_;
  std::vector<int32_t> usedRoots_;
};

}  // namespace mdarray::sparse
