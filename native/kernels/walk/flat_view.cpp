#include "kernels/walk/flat_view.h"

#include <cstring>

#include "kernels/walk/convert.h"

namespace mdarray {
namespace {

enum class Direction { kGather, kScatter };

// Below this, a loop beats a call to memcpy.
constexpr int64_t kShortRun = 16;
// Up to this, starting a loop for each row costs more than moving it.
constexpr int64_t kTinyRun = 4;

template <class Item, Direction direction>
void moveSpaced(Item* strided, int64_t stride, Item* packed, int64_t spacing, int64_t count) {
#pragma GCC unroll 4
  for (int64_t i = 0; i < count; ++i) {
    if constexpr (direction == Direction::kGather) {
      packed[i * spacing] = strided[i * stride];
    } else {
      strided[i * stride] = packed[i * spacing];
    }
  }
}

template <class Item, Direction direction>
void moveRun(Item* strided, int64_t stride, Item* packed, int64_t count) {
  constexpr bool kGathers = direction == Direction::kGather;
  if (stride == 1 && count >= kShortRun) {
    std::memcpy(kGathers ? packed : strided, kGathers ? strided : packed, count * sizeof(Item));
    return;
  }
  moveSpaced<Item, direction>(strided, stride, packed, 1, count);
}

template <size_t Size, Direction direction>
void moveItems(const FlatView& flat, int64_t begin, int64_t count, std::byte* packedBytes) {
  struct Item {
    std::byte bytes[Size];
  };
  const ArrayView& view = flat.merged();
  const Axis run = flat.run();
  const Axis rows = view.rank > 1 ? view.axes[view.rank - 2] : Axis{1, 0};
  auto* packed = reinterpret_cast<Item*>(packedBytes);
  // Dividing finds the start of each plane; inside one, the rows are a stride apart.
  for (const int64_t end = begin + count; begin < end;) {
    int64_t column = begin % run.length;
    Item* plane = reinterpret_cast<Item*>(flat.address(begin - column));
    const int64_t rowsLeft = rows.length - begin / run.length % rows.length;
    // Many tiny rows are moved a column at a time, a block's worth so that they stay in cache.
    if (column == 0 && run.length <= kTinyRun) {
      const int64_t whole = std::min(rowsLeft, std::min(end - begin, kBlockLength) / run.length);
      if (whole >= kShortRun) {
        for (int64_t i = 0; i < run.length; ++i) {
          moveSpaced<Item, direction>(plane + i * run.stride, rows.stride, packed + i, run.length,
                                      whole);
        }
        packed += whole * run.length;
        begin += whole * run.length;
        continue;
      }
    }
    // After the rest of a tiny row, the next ones are whole.
    const int64_t rowCount = column != 0 && run.length <= kTinyRun ? 1 : rowsLeft;
    for (int64_t row = 0; row < rowCount && begin < end; ++row, column = 0) {
      const int64_t length = std::min(run.length - column, end - begin);
      moveRun<Item, direction>(plane + row * rows.stride + column * run.stride, run.stride, packed,
                               length);
      packed += length;
      begin += length;
    }
  }
}

template <Direction direction>
void move(const FlatView& flat, int64_t begin, int64_t count, std::byte* packed) {
  visitDType(flat.dtype(),
             [&]<class T>() { moveItems<sizeof(T), direction>(flat, begin, count, packed); });
}

}  // namespace

FlatView::FlatView(const ArrayView& view) : view_(ArrayView::scalar(view.data, view.dtype)) {
  for (int i = 0; i < view.rank && view.size > 0; ++i) {
    const Axis axis = view.axes[i];
    if (axis.length == 1) continue;
    if (view_.rank > 0 && run().stride == axis.length * axis.stride) {
      view_.axes[view_.rank - 1] = {run().length * axis.length, axis.stride};
    } else {
      view_.append(axis);
    }
  }
  if (view_.rank == 0) view_.append({view.size, 1});
  view_.size = view.size;
}

void FlatView::copyOut(int64_t begin, int64_t count, DType type, void* to) const {
  auto* packed = static_cast<std::byte*>(to);
  if (type == dtype()) return move<Direction::kGather>(*this, begin, count, packed);
  BlockBuffer buffer;
  for (int64_t done = 0; done < count; done += kBlockLength) {
    const int64_t length = std::min(kBlockLength, count - done);
    convert(packed + done * itemSize(type), type, read(begin + done, length, dtype(), &buffer),
            dtype(), length);
  }
}

void FlatView::copyIn(int64_t begin, int64_t count, DType type, const void* from) const {
  // Scattering only reads this memory.
  auto* packed = static_cast<std::byte*>(const_cast<void*>(from));
  if (type == dtype()) return move<Direction::kScatter>(*this, begin, count, packed);
  BlockBuffer buffer;
  for (int64_t done = 0; done < count; done += kBlockLength) {
    const int64_t length = std::min(kBlockLength, count - done);
    std::byte* inPlace = direct(begin + done, length, dtype());
    convert(inPlace ? inPlace : buffer.bytes, dtype(), packed + done * itemSize(type), type,
            length);
    if (!inPlace) move<Direction::kScatter>(*this, begin + done, length, buffer.bytes);
  }
}

}  // namespace mdarray
