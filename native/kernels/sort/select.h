// Finds the elements at given ranks of a lane without sorting it.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "kernels/sort/keys.h"
#include "runtime/scratch.h"

namespace mdarray {

// Keeps its working memory from lane to lane, so all must have one length and dtype.
class Selector {
 public:
  // Appends the wanted ranks, each below `count`, among `count` > 0 numbers. It may be called with
  // several counts for one lane; the last call is the one that is answered.
  using RanksFor = FunctionRef<void(int64_t count, std::vector<int64_t>& ranks)>;

  explicit Selector(bool skipsNaN) : skipsNaN_(skipsNaN) {}

  // Returns how many numbers were ranked: none if there is a NaN that may not be skipped.
  int64_t select(const FlatView& lane, RanksFor ranksFor);

  // The element at each wanted rank, after a `select` that ranked any.
  std::span<const double> values() const { return values_; }

 private:
  template <class Key>
  std::optional<int64_t> selectBySampling(const FlatView& lane, RanksFor ranksFor);
  template <class Key>
  int64_t selectFromCopy(const FlatView& lane, RanksFor ranksFor);
  template <class Key>
  void collect(Piece<Key> piece, int64_t firstRank, KeyFormat format);

  int64_t rankable(int64_t length, int64_t nans) const {
    return nans > 0 && !skipsNaN_ ? 0 : length - nans;
  }
  void ask(RanksFor ranksFor, int64_t count);

  bool skipsNaN_;
  std::optional<ScratchBytes> copy_;
  std::vector<int64_t> ranks_;
  std::vector<int64_t> ascendingRanks_;
  std::vector<double> values_;
};

}  // namespace mdarray
