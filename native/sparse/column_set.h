// Sets of columns that give their members back in order. Both borrow their memory, so that a copy
// on the stack keeps its pointers in registers.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <utility>
#include <vector>

#include "sparse/guarded_rows.h"

namespace mdarray::sparse {

// All zeros while a set is empty, but for `usedRoots`.
struct ColumnMarks {
  explicit ColumnMarks(int64_t columns)
      : flags(columns),
        leaves((columns >> 6) + 1),
        branches((columns >> 12) + 1),
        roots((columns >> 18) + 1),
        usedRoots(roots.size()) {}

  std::vector<uint8_t> flags;
  std::vector<uint64_t> leaves;
  std::vector<uint64_t> branches;
  std::vector<uint64_t> roots;
  std::vector<int32_t> usedRoots;
};

// A sorted list, for the few columns of a stencil, whose branches repeat from row to row.
class ColumnList {
 public:
  static constexpr int kCapacity = 32;

  ColumnList(ColumnMarks& marks, int32_t (&members)[kCapacity])
      : flags_(marks.flags.data()), members_(members) {}

  void insert(int64_t column) {
    if (flags_[column] != 0) return;
    flags_[column] = 1;
    if (size_ == kCapacity) refuseRows();
    int64_t hole = size_++;
    for (; hole > 0 && members_[hole - 1] > column; --hole) members_[hole] = members_[hole - 1];
    members_[hole] = static_cast<int32_t>(column);
  }

  // Calls `visit(column)` for each member, from the least up, and clears the marks.
  template <class Visitor>
  void drain(Visitor visit) {
    for (int64_t i = 0; i < size_; ++i) {
      const int64_t column = members_[i];
      flags_[column] = 0;
      visit(column);
    }
  }

 private:
  uint8_t* flags_;
  int32_t* members_;
  int64_t size_ = 0;
};

// Three levels of bits: one for each column, then one for each word in use on the level below. It
// orders any number of columns without comparing them.
class ColumnTree {
 public:
  explicit ColumnTree(ColumnMarks& marks)
      : leaves_(marks.leaves.data()),
        branches_(marks.branches.data()),
        roots_(marks.roots.data()),
        usedRoots_(marks.usedRoots.data()) {}

  void insert(int64_t column) {
    leaves_[column >> 6] |= bitOf(column);
    branches_[column >> 12] |= bitOf(column >> 6);
    const uint64_t root = roots_[column >> 18];
    if (root == 0) usedRoots_[usedRootCount_++] = static_cast<int32_t>(column >> 18);
    roots_[column >> 18] = root | bitOf(column >> 12);
  }

  // As in ColumnList.
  template <class Visitor>
  void drain(Visitor visit) {
    std::sort(usedRoots_, usedRoots_ + usedRootCount_);
    for (int64_t i = 0; i < usedRootCount_; ++i) {
      drainWord(roots_, usedRoots_[i], [&](int64_t branch) {
        drainWord(branches_, branch, [&](int64_t leaf) { drainWord(leaves_, leaf, visit); });
      });
    }
  }

 private:
  static uint64_t bitOf(int64_t position) { return uint64_t{1} << (position & 63); }

  // The word is not zero.
  template <class Visitor>
  static void drainWord(uint64_t* level, int64_t word, Visitor&& visit) {
    uint64_t bits = std::exchange(level[word], 0);
    do {
      visit(word * 64 + std::countr_zero(bits));
      bits &= bits - 1;
    } while (bits != 0);
  }

  uint64_t* leaves_;
  uint64_t* branches_;
  uint64_t* roots_;
  int32_t* usedRoots_;
  int64_t usedRootCount_ = 0;
};

}  // namespace mdarray::sparse
