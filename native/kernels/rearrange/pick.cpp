#include "kernels/rearrange/pick.h"

#include <atomic>
#include <cmath>
#include <cstring>

#include "kernels/rearrange/by_width.h"
#include "kernels/walk/walk.h"
#include "runtime/thread_pool.h"

namespace mdarray {
namespace {

enum class Direction { kGather, kScatter };

// The work of finding one slice, in the bytes that kParallelGrainBytes counts.
constexpr int64_t kLookupBytes = 8;
// How many slices ahead to ask for memory, so that many cache misses are in flight at once.
constexpr int64_t kPrefetchDistance = 32;

FlatView axesOf(const ArrayView& array, int first, int last) {
  ArrayView part = ArrayView::scalar(array.data, array.dtype);
  for (int axis = first; axis < last; ++axis) part.append(array.axes[axis]);
  return FlatView(part);
}

// A block of indices as byte offsets. It is a private copy, so what was checked is what is used.
class Offsets {
 public:
  Offsets(const FlatView& indices, const FlatView& along) : indices_(indices), along_(along) {}

  // Returns how many of the indices come before the first bad one.
  int64_t load(int64_t begin, int64_t count) {
    const DType dtype = indices_.dtype();
    const int64_t valid = dtype <= DType::kInt32    ? resolve<int32_t>(begin, count)
                          : dtype == DType::kUint32 ? resolve<uint32_t>(begin, count)
                          : dtype < DType::kUint64  ? resolve<int64_t>(begin, count)
                                                    : resolve<double>(begin, count);
    if (along_.merged().rank > 1) {
      for (int64_t i = 0; i < valid; ++i) {
        offsets_[i] = along_.address(offsets_[i]) - along_.merged().data;
      }
    }
    std::fill_n(offsets_ + valid, kPrefetchDistance, 0);
    return valid;
  }

  // Readable up to kPrefetchDistance past the last one loaded.
  const int64_t* data() const { return offsets_; }

 private:
  template <class Index>
  int64_t resolve(int64_t begin, int64_t count) {
    Index buffer[kBlockLength];
    const volatile Index* given = indices_.read(begin, count, buffer);
    const int64_t length = along_.size();
    const bool isOneRun = along_.merged().rank == 1;
    const int64_t step = isOneRun ? along_.run().stride * itemSize(along_.dtype()) : 1;
#pragma GCC unroll 4
    for (int64_t i = 0; i < count; ++i) {
      const Index value = given[i];
      if constexpr (std::is_floating_point_v<Index>) {
        if (!(std::abs(value) <= kMaxElements) || value != static_cast<int64_t>(value)) return i;
      }
      auto index = static_cast<int64_t>(value);
      index += index < 0 ? length : 0;
      if (static_cast<uint64_t>(index) >= static_cast<uint64_t>(length)) return i;
      offsets_[i] = index * step;
    }
    return count;
  }

  const FlatView& indices_;
  const FlatView& along_;
  int64_t offsets_[kBlockLength + kPrefetchDistance];
};

// The slices at `origin + offsets[i]`, and their counterparts at `packed + i * packedStep`.
struct Slices {
  std::byte* origin;
  const int64_t* offsets;
  int64_t count;
  std::byte* packed;
  int64_t packedStep;
};

template <Direction direction, class Bytes>
void moveAdjacent(Slices slices, Bytes bytes) {
  constexpr bool kGathers = direction == Direction::kGather;
#pragma GCC unroll 4
  for (int64_t i = 0; i < slices.count; ++i, slices.packed += slices.packedStep) {
    __builtin_prefetch(slices.origin + slices.offsets[i + kPrefetchDistance], kGathers ? 0 : 1);
    std::byte* picked = slices.origin + slices.offsets[i];
    std::memcpy(kGathers ? slices.packed : picked, kGathers ? picked : slices.packed, bytes);
  }
}

template <Direction direction, size_t Width>
void moveSlices(Slices slices, FlatView& inner) {
  const int64_t length = inner.size();
  if (length == 1) return moveAdjacent<direction>(slices, std::integral_constant<size_t, Width>{});
  if (inner.direct(0, length, inner.dtype())) {
    return moveAdjacent<direction>(slices, length * Width);
  }
  for (int64_t i = 0; i < slices.count; ++i, slices.packed += slices.packedStep) {
    inner.moveTo(slices.origin + slices.offsets[i]);
    if constexpr (direction == Direction::kGather) {
      inner.copyOut(0, length, inner.dtype(), slices.packed);
    } else {
      inner.copyIn(0, length, inner.dtype(), slices.packed);
    }
  }
}

int64_t findBadIndex(const FlatView& indices, const FlatView& along) {
  Offsets offsets(indices, along);
  for (int64_t begin = 0; begin < indices.size(); begin += kBlockLength) {
    const int64_t count = std::min(kBlockLength, indices.size() - begin);
    if (const int64_t valid = offsets.load(begin, count); valid < count) return begin + valid;
  }
  return kAllIndicesValid;
}

// Returns false if it met a bad index. A task is one block of indices at one outer position, and
// tasks that follow one another share their block.
template <Direction direction>
bool moveAll(const Split& array, const FlatView& indices, std::byte* packed, bool isOneSlice,
             bool mayThread) {
  void (*move)(Slices, FlatView&) = nullptr;
  visitWidth(array.inner.dtype(), [&]<size_t Width>() { move = moveSlices<direction, Width>; });
  const int64_t sliceBytes = array.inner.size() * itemSize(array.inner.dtype());
  const int64_t packedStep = isOneSlice ? 0 : sliceBytes;
  const int64_t sliceWork = sliceBytes + kLookupBytes;
  const int64_t blockLength =
      std::min({ceilDiv(kParallelGrainBytes, sliceWork), kBlockLength, indices.size()});
  const int64_t rows = array.outer.size();
  const int64_t tasks = ceilDiv(indices.size(), blockLength) * rows;
  const int64_t grain = ceilDiv(2 * kParallelGrainBytes, blockLength * sliceWork);
  std::atomic<bool> isValid = true;
  parallelFor(tasks, mayThread ? grain : tasks, [&](int64_t task, int64_t end) {
    Offsets offsets(indices, array.along);
    FlatView inner = array.inner;
    while (task < end) {
      const int64_t begin = task / rows * blockLength;
      const int64_t count = std::min(blockLength, indices.size() - begin);
      if (offsets.load(begin, count) < count) return isValid.store(false);
      for (int64_t row = task % rows; row < rows && task < end; ++row, ++task) {
        std::byte* counterpart = packed + (row * indices.size() + begin) * packedStep;
        move({array.outer.address(row), offsets.data(), count, counterpart, packedStep}, inner);
      }
    }
  });
  return isValid;
}

bool hasNothingToMove(const Split& array, const FlatView& indices) {
  return array.outer.size() == 0 || array.inner.size() == 0 || indices.size() == 0;
}

// Where another thread has since mended the index that stopped a move, the first takes the blame.
int64_t blame(const FlatView& indices, const FlatView& along) {
  return std::max<int64_t>(findBadIndex(indices, along), 0);
}

}  // namespace

Split::Split(const ArrayView& array, int first, int last)
    : outer(axesOf(array, 0, first)),
      along(axesOf(array, first, last)),
      inner(axesOf(array, last, array.rank)) {}

int64_t gather(std::byte* packed, const Split& source, const ArrayView& indices) {
  const FlatView flat(indices);
  if (hasNothingToMove(source, flat)) return findBadIndex(flat, source.along);
  const bool isValid = moveAll<Direction::kGather>(source, flat, packed, false, true);
  return isValid ? kAllIndicesValid : blame(flat, source.along);
}

int64_t scatter(const Split& target, const ArrayView& indices, ScatterValues values) {
  const FlatView flat(indices);
  const int64_t bad = findBadIndex(flat, target.along);
  if (bad != kAllIndicesValid || hasNothingToMove(target, flat)) return bad;
  // Scattering only reads this memory.
  auto* packed = const_cast<std::byte*>(values.packed);
  const bool isValid =
      moveAll<Direction::kScatter>(target, flat, packed, values.isOneSlice, values.isOrderFree);
  return isValid ? kAllIndicesValid : blame(flat, target.along);
}

}  // namespace mdarray
