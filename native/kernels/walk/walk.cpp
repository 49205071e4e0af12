#include "kernels/walk/walk.h"

#include "runtime/thread_pool.h"

namespace mdarray {
namespace {

// Shorter rows are gathered, many to a block, because a call for each would cost more.
constexpr int64_t kShortestDirectRow = 48;

// A transposed operand is read in tiles, so that each of its cache lines is fetched once.
constexpr int64_t kTileRows = 32;
constexpr int64_t kTileColumns = 256;

}  // namespace

Walk::Walk(const ArrayView& leader) : leader_(leader), rowLength_(leader.size) {
  const auto step = [&](int axis) { return std::abs(leader.axes[axis].stride); };
  for (int axis = 0; axis < leader.rank; ++axis) {
    int place = axis;
    for (; place > 0 && step(order_[place - 1]) < step(axis); --place) {
      order_[place] = order_[place - 1];
    }
    order_[place] = axis;
  }
}

FlatView Walk::follow(const ArrayView& operand) {
  ArrayView ordered = ArrayView::scalar(operand.data, operand.dtype);
  for (int i = 0; i < leader_.rank; ++i) {
    ordered.append({leader_.axes[order_[i]].length, operand.broadcastStride(leader_, order_[i])});
  }
  const FlatView flat(ordered);
  rowLength_ = std::min(rowLength_, flat.run().length);
  if (const ArrayView& merged = flat.merged(); merged.rank > 1) {
    const int64_t down = std::abs(merged.axes[merged.rank - 2].stride);
    isCrosswise_ |= down != 0 && down < std::abs(flat.run().stride);
  }
  return flat;
}

void Walk::forEachBlock(int64_t blockLength, int64_t bytesPerElement,
                        FunctionRef<void(int64_t, int64_t)> visit) const {
  const int64_t size = leader_.size;
  if (size == 0) return;
  // A multiple of 64 elements, so that no two threads write to one cache line.
  const int64_t grain = size * bytesPerElement < 2 * kParallelGrainBytes
                            ? size
                            : ceilDiv(kParallelGrainBytes, bytesPerElement * 64) * 64;
  const int64_t row = rowLength_ < kShortestDirectRow ? size : rowLength_;
  if (!isCrosswise_ || row == size) {
    return parallelFor(size, grain, [&](int64_t begin, int64_t end) {
      while (begin < end) {
        const int64_t count = std::min({blockLength, end - begin, row - begin % row});
        visit(begin, count);
        begin += count;
      }
    });
  }
  const int64_t rows = size / row;
  const int64_t width = std::min({blockLength, kTileColumns, row});
  const int64_t tilesAcross = ceilDiv(row, width);
  const int64_t tiles = ceilDiv(rows, kTileRows) * tilesAcross;
  parallelFor(tiles, ceilDiv(tiles, ceilDiv(size, grain)), [&](int64_t begin, int64_t end) {
    for (int64_t tile = begin; tile < end; ++tile) {
      const int64_t top = tile / tilesAcross * kTileRows;
      const int64_t left = tile % tilesAcross * width;
      for (int64_t i = top; i < std::min(rows, top + kTileRows); ++i) {
        visit(i * row + left, std::min(width, row - left));
      }
    }
  });
}

bool isHazard(const ArrayView& in, const ArrayView& out) {
  if (!in.mayOverlap(out)) return false;
  if (in.data != out.data || itemSize(in.dtype) != itemSize(out.dtype)) return true;
  for (int axis = 0; axis < out.rank; ++axis) {
    if (in.broadcastStride(out, axis) != out.broadcastStride(out, axis)) return true;
  }
  return out.mayOverlapItself();
}

}  // namespace mdarray
