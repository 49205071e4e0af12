// A strided array as kernels see it. Bindings have checked that every element is in bounds.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <utility>

#include "kernels/dtype.h"

namespace mdarray {

constexpr int64_t ceilDiv(int64_t a, int64_t b) { return (a + b - 1) / b; }

struct Axis {
  int64_t length;
  int64_t stride;  // In elements; may be zero or negative.
};

struct ArrayView {
  std::byte* data;  // The element whose indices are all zero.
  DType dtype;
  int rank;
  int64_t size;
  Axis axes[kMaxRank];

  // A view of `length` adjacent elements.
  static ArrayView vector(void* data, DType dtype, int64_t length) {
    ArrayView view = scalar(data, dtype);
    view.append({length, 1});
    return view;
  }

  static ArrayView scalar(void* data, DType dtype) {
    ArrayView view;
    view.data = static_cast<std::byte*>(data);
    view.dtype = dtype;
    view.rank = 0;
    view.size = 1;
    return view;
  }

  void append(Axis axis) {
    axes[rank++] = axis;
    size *= axis.length;
  }

  template <class T>
  T* as() const {
    return reinterpret_cast<T*>(data);
  }

  // The same shape, row-major over other memory.
  ArrayView packedAt(void* memory, DType type) const {
    ArrayView view = *this;
    view.data = static_cast<std::byte*>(memory);
    view.dtype = type;
    int64_t stride = 1;
    for (int i = rank - 1; i >= 0; --i) {
      view.axes[i].stride = stride;
      stride *= axes[i].length;
    }
    return view;
  }

  bool isContiguous() const {
    int64_t expected = 1;
    for (int i = rank - 1; i >= 0; --i) {
      if (axes[i].length != 1 && axes[i].stride != expected) return size == 0;
      expected *= axes[i].length;
    }
    return true;
  }

  bool hasShapeOf(const ArrayView& other) const {
    return std::equal(axes, axes + rank, other.axes, other.axes + other.rank,
                      [](Axis a, Axis b) { return a.length == b.length; });
  }

  bool broadcastsTo(const ArrayView& target) const {
    if (rank > target.rank) return false;
    return std::equal(axes, axes + rank, target.axes + (target.rank - rank),
                      [](Axis a, Axis b) { return a.length == b.length || a.length == 1; });
  }

  // The stride along `axis` of `target` once this view is broadcast to it.
  int64_t broadcastStride(const ArrayView& target, int axis) const {
    const int own = axis - (target.rank - rank);
    return own < 0 || axes[own].length == 1 ? 0 : axes[own].stride;
  }

  // The first byte touched and one past the last.
  std::pair<const std::byte*, const std::byte*> extent() const {
    if (size == 0) return {data, data};
    int64_t low = 0;
    int64_t high = 1;
    for (int i = 0; i < rank; ++i) {
      (axes[i].stride < 0 ? low : high) += (axes[i].length - 1) * axes[i].stride;
    }
    return {data + low * itemSize(dtype), data + high * itemSize(dtype)};
  }

  bool mayOverlap(const ArrayView& other) const {
    const auto [begin, end] = extent();
    const auto [otherBegin, otherEnd] = other.extent();
    return std::max(begin, otherBegin) < std::min(end, otherEnd);
  }

  // False if each axis steps over all the finer ones, so that no two indices name one element.
  bool mayOverlapItself() const {
    for (int i = 0; i < rank; ++i) {
      const int64_t step = std::abs(axes[i].stride);
      int64_t reach = 0;
      for (int j = 0; j < rank; ++j) {
        const int64_t other = std::abs(axes[j].stride);
        if (j != i && other <= step) reach += (axes[j].length - 1) * other;
      }
      if (axes[i].length > 1 && step <= reach) return true;
    }
    return false;
  }
};

}  // namespace mdarray
