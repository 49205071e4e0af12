#include "kernels/rearrange/closeness.h"

#include <atomic>
#include <cmath>

#include "kernels/walk/walk.h"

namespace mdarray {
namespace {

template <class T>
bool isClose(T a, T b, Closeness closeness) {
  const double scale = std::abs(b);
  const bool isNear = std::abs(a - b) <= closeness.absolute + closeness.relative * scale;
  return (isNear && std::isfinite(scale)) || a == b || (closeness.isNaNEqual && a != a && b != b);
}

template <class T>
bool allCloseAs(const ArrayView& a, const ArrayView& b, Closeness closeness) {
  Walk walk(a);
  const FlatView first = walk.follow(a);
  const FlatView second = walk.follow(b);
  std::atomic<bool> areClose = true;
  walk.forEachBlock(kBlockLength, sizeof(T), [&](int64_t begin, int64_t count) {
    if (!areClose) return;
    BlockBuffer buffers[2];
    const T* x = first.read(begin, count, reinterpret_cast<T*>(&buffers[0]));
    const T* y = second.read(begin, count, reinterpret_cast<T*>(&buffers[1]));
    for (int64_t i = 0; i < count; ++i) {
      if (!isClose(x[i], y[i], closeness)) return areClose.store(false);
    }
  });
  return areClose;
}

}  // namespace

bool allClose(const ArrayView& a, const ArrayView& b, Closeness closeness) {
  const bool isComplex = std::max(a.dtype, b.dtype) >= DType::kComplex64;
  return isComplex ? allCloseAs<std::complex<double>>(a, b, closeness)
                   : allCloseAs<double>(a, b, closeness);
}

}  // namespace mdarray
