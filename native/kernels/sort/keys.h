// Between the lanes of an array of any real dtype and their keys.
#pragma once

#include <atomic>

#include "kernels/reduce/reduce.h"
#include "kernels/sort/key_kernels.h"
#include "kernels/walk/flat_view.h"
#include "runtime/thread_pool.h"

namespace mdarray {

// The fewest keys worth handing to another thread: in a single pass, and to sort or select.
inline constexpr int64_t kPassGrain = 32 * kBlockLength;
inline constexpr int64_t kSortGrain = 8 * kBlockLength;

// Calls `visit.template operator()<Key>()` with the type of `dtype`'s keys.
template <class Visitor>
void visitKeyType(DType dtype, Visitor visit) {
  itemSize(dtype) == 8 ? visit.template operator()<int64_t>()
                       : visit.template operator()<int32_t>();
}

struct KeyFormat {
  DType dtype;  // Holds the elements, and is as wide as a key.
  Coding coding;

  explicit KeyFormat(DType elements, Coding floatCoding = Coding::kFloat)
      : dtype(itemSize(elements) < 4 ? DType::kInt32 : elements),
        coding(dtype >= DType::kFloat32  ? floatCoding
               : dtype >= DType::kUint32 ? Coding::kUnsigned
                                         : Coding::kSigned) {}

  // Stores the keys of `count` elements from `begin` on. Returns how many were NaN.
  template <class Key>
  int64_t read(const FlatView& lane, int64_t begin, int64_t count, Key* keys) const {
    return keyKernels<Key>().encode(keys, lane.read(begin, count, dtype, keys), count, coding);
  }

  template <class Key>
  int64_t readAll(const FlatView& lane, Key* keys) const {
    std::atomic<int64_t> nans = 0;
    parallelFor(lane.size(), kPassGrain, [&](int64_t begin, int64_t end) {
      if (const int64_t found = read(lane, begin, end - begin, keys + begin)) nans += found;
    });
    return nans;
  }
};

// An array as lanes that run along the axes whose bits are set, each in row-major order.
class LaneSet {
 public:
  LaneSet(const ArrayView& array, uint32_t axes) : LaneSet(splitLanes(array, axes)) {}

  DType dtype() const { return first_.dtype(); }
  int64_t count() const { return origins_.size(); }
  int64_t length() const { return first_.size(); }
  const FlatView& first() const { return first_; }
  std::byte* origin(int64_t lane) const { return origins_.address(lane); }

  // Shares the lanes out among the threads, unless they are few and long enough to be threaded one
  // by one. `body` gets ranges of lanes.
  void inParallel(FunctionRef<void(int64_t, int64_t)> body) const {
    if (count() == 0 || length() == 0) return;
    const bool isOneByOne = length() > 2 * kPassGrain && count() < 2 * threadCount();
    parallelFor(count(), isOneByOne ? count() : ceilDiv(kSortGrain, length()), body);
  }

 private:
  explicit LaneSet(const LaneSplit& split) : origins_(split.kept), first_(split.lane) {}

  FlatView origins_;
  FlatView first_;
};

}  // namespace mdarray
