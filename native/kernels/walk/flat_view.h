// The one place that follows strides.
#pragma once

#include <cstdint>

#include "kernels/array_view.h"

namespace mdarray {

// The most elements that a walk hands over at once through a buffer: a few such blocks stay in L1.
inline constexpr int64_t kBlockLength = 1024;

struct alignas(64) BlockBuffer {
  std::byte bytes[kBlockLength * kMaxItemSize];
};

// An array seen as the row-major sequence of its elements, in any dtype. Axes that follow one
// another in memory are merged, so that a contiguous array is a single run.
class FlatView {
 public:
  explicit FlatView(const ArrayView& view);

  const ArrayView& merged() const { return view_; }
  DType dtype() const { return view_.dtype; }
  int64_t size() const { return view_.size; }
  // The innermost merged axis.
  Axis run() const { return view_.axes[view_.rank - 1]; }

  // Moves the view to another origin, such as the next row of the same array.
  void moveTo(std::byte* origin) { view_.data = origin; }

  std::byte* address(int64_t index) const {
    int64_t offset = 0;
    for (int i = view_.rank - 1; i > 0; --i) {
      offset += index % view_.axes[i].length * view_.axes[i].stride;
      index /= view_.axes[i].length;
    }
    return view_.data + (offset + index * view_.axes[0].stride) * itemSize(view_.dtype);
  }

  bool isInOneRun(int64_t begin, int64_t count) const {
    return view_.rank == 1 || begin % run().length + count <= run().length;
  }

  // The elements where they lie, if they are adjacent and of this dtype; else null.
  std::byte* direct(int64_t begin, int64_t count, DType type) const {
    const bool isDirect = type == dtype() && run().stride == 1 && isInOneRun(begin, count);
    return isDirect ? address(begin) : nullptr;
  }

  // Adjacent elements of `type`: in place if possible, else copied to `buffer`.
  const std::byte* read(int64_t begin, int64_t count, DType type, void* buffer) const {
    if (const std::byte* elements = direct(begin, count, type)) return elements;
    copyOut(begin, count, type, buffer);
    return static_cast<const std::byte*>(buffer);
  }

  template <class T>
  const T* read(int64_t begin, int64_t count, T* buffer) const {
    return reinterpret_cast<const T*>(read(begin, count, kDTypeOf<T>, buffer));
  }

  // Copies any number of elements to or from adjacent memory, converting them.
  void copyOut(int64_t begin, int64_t count, DType type, void* to) const;
  void copyIn(int64_t begin, int64_t count, DType type, const void* from) const;

 private:
  ArrayView view_;
};

}  // namespace mdarray
