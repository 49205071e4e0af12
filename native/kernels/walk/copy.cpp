#include "kernels/walk/copy.h"

#include "kernels/walk/walk.h"

namespace mdarray {
namespace {

void copyDisjoint(const ArrayView& to, const ArrayView& from) {
  Walk walk(to);
  const FlatView target = walk.follow(to);
  const FlatView source = walk.follow(from);
  const int64_t work = std::max(itemSize(to.dtype), itemSize(from.dtype));
  if (from.size == 1 && to.size > 0) {
    // Converting one block and copying that is faster than repeating the value element by element.
    BlockBuffer repeated;
    source.copyOut(0, std::min(to.size, kBlockLength), to.dtype, &repeated);
    return walk.forEachBlock(kBlockLength, work, [&](int64_t begin, int64_t count) {
      target.copyIn(begin, count, to.dtype, &repeated);
    });
  }
  const bool isPlain = to.isContiguous() && from.isContiguous() && to.size == from.size;
  walk.forEachBlock(isPlain ? to.size : kBlockLength, work, [&](int64_t begin, int64_t count) {
    if (std::byte* adjacent = target.direct(begin, count, to.dtype)) {
      return source.copyOut(begin, count, to.dtype, adjacent);
    }
    BlockBuffer buffer;
    target.copyIn(begin, count, from.dtype, source.read(begin, count, from.dtype, &buffer));
  });
}

}  // namespace

void copyArray(const ArrayView& to, const ArrayView& from) {
  if (from.mayOverlap(to)) return copyDisjoint(to, PackedCopy(from, from.dtype).view());
  copyDisjoint(to, from);
}

PackedCopy::PackedCopy(const ArrayView& source, DType dtype)
    : memory_(source.size * itemSize(dtype)), view_(source.packedAt(memory_.data(), dtype)) {
  copyDisjoint(view_, source);
}

}  // namespace mdarray
