#include "kernels/rearrange/closeness.h"

#include <atomic>
#include <cmath>

#include "kernels/walk/walk.h"

namespace mdarray {
namespace {

template <class T>
  requires(!std::integral<T>)
bool isClose(T a, T b, Closeness closeness) {
  const double distance = std::abs(a - b);
  const double scale = std::abs(b);
  if (std::isfinite(distance + scale)) [[likely]] {
    return distance <= closeness.absolute + closeness.relative * scale || a == b;
  }
  // The distance between finite numbers, and the size of one, are finite in quarters.
  const double quarter = std::abs(b / 4.0);
  const bool isNear =
      std::abs(a / 4.0 - b / 4.0) <= closeness.absolute / 4 + closeness.relative * quarter;
  return (isNear && std::isfinite(quarter)) || a == b || (closeness.isNaNEqual && a != a && b != b);
}

// The distance is taken before anything is rounded.
template <std::integral A, std::integral B>
bool isClose(A a, B b, Closeness closeness) {
  using Wide = __int128;
  const Wide gap = Wide{a} - Wide{b};
  const Wide distance = gap < 0 ? -gap : gap;
  const double rounded = distance <= INT64_MAX ? static_cast<double>(static_cast<int64_t>(distance))
                                               : static_cast<double>(distance);
  return distance == 0 ||
         rounded <= closeness.absolute + closeness.relative * std::abs(static_cast<double>(b));
}

template <class A, class B = A>
bool allCloseAs(const ArrayView& a, const ArrayView& b, Closeness closeness) {
  Walk walk(a);
  const FlatView first = walk.follow(a);
  const FlatView second = walk.follow(b);
  std::atomic<bool> areClose = true;
  walk.forEachBlock(kBlockLength, sizeof(A), [&](int64_t begin, int64_t count) {
    if (!areClose) return;
    BlockBuffer buffers[2];
    const A* x = first.read(begin, count, reinterpret_cast<A*>(&buffers[0]));
    const B* y = second.read(begin, count, reinterpret_cast<B*>(&buffers[1]));
    for (int64_t i = 0; i < count; ++i) {
      if (!isClose(x[i], y[i], closeness)) return areClose.store(false);
    }
  });
  return areClose;
}

}  // namespace

bool allClose(const ArrayView& a, const ArrayView& b, Closeness closeness) {
  if (std::max(a.dtype, b.dtype) <= DType::kUint64) {
    const auto besideA = [&]<class A>() {
      return b.dtype == DType::kUint64 ? allCloseAs<A, uint64_t>(a, b, closeness)
                                       : allCloseAs<A, int64_t>(a, b, closeness);
    };
    return a.dtype == DType::kUint64 ? besideA.operator()<uint64_t>()
                                     : besideA.operator()<int64_t>();
  }
  const bool isComplex = std::max(a.dtype, b.dtype) >= DType::kComplex64;
  return isComplex ? allCloseAs<std::complex<double>>(a, b, closeness)
                   : allCloseAs<double>(a, b, closeness);
}

}  // namespace mdarray
