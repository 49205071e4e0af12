#include "kernels/reduce/scan.h"

#include <limits>

#include "kernels/math/range_watch.h"
#include "kernels/math/unbounded.h"
#include "kernels/reduce/lane_readers.h"
#include "kernels/walk/walk.h"
#include "runtime/thread_pool.h"

namespace mdarray {
namespace {

// Three buffers of this many totals stay in L1.
constexpr int64_t kScanBlock = 512;

// The lanes of an array and of its results, which move together.
struct LanePairs {
  FlatView outKept, outLane, inKept, inLane;

  LanePairs(const LaneSplit& out, const LaneSplit& in)
      : outKept(out.kept), outLane(out.lane), inKept(in.kept), inLane(in.lane) {}

  // Calls `visit(out, in)` for each lane, on several threads.
  void forEachLane(FunctionRef<void(const FlatView&, const FlatView&)> visit) const {
    parallelFor(inKept.size(), grain(1), [&](int64_t begin, int64_t end) {
      FlatView out = outLane;
      FlatView in = inLane;
      for (int64_t lane = begin; lane < end; ++lane) {
        out.moveTo(outKept.address(lane));
        in.moveTo(inKept.address(lane));
        visit(out, in);
      }
    });
  }

  // How many groups of `width` lanes are worth a thread.
  int64_t grain(int64_t width) const {
    return ceilDiv(kParallelGrainBytes, width * inLane.size() * int64_t{sizeof(double)});
  }
};

using Complex = ComplexParts<double>;

// What holds the totals of elements of T when T itself overflows or underflows. Integers wrap.
template <class T>
using Roomy = std::conditional_t<std::is_same_v<T, Complex>, UnboundedComplex,
                                 std::conditional_t<std::is_same_v<T, double>, Unbounded, T>>;

bool isNaN(uint64_t /*x*/) { return false; }
bool isNaN(double x) { return x != x; }
bool isNaN(Complex z) { return isNaN(z.real) || isNaN(z.imaginary); }

template <class T, Scan kOperation>
class Scanner {
 public:
  Scanner(const LanePairs& lanes, DType type, bool skipsNaN)
      : lanes_(lanes), type_(type), skipsNaN_(skipsNaN) {}

  void run() const {
    if (!isBetterReadAcross(lanes_.inKept, lanes_.inLane)) {
      return lanes_.forEachLane([&](const FlatView& out, const FlatView& in) {
        inRange([&]<class Total>() { along<Total>(out, in); });
      });
    }
    const int64_t count = lanes_.inKept.size();
    parallelFor(
        ceilDiv(count, kScanBlock), lanes_.grain(kScanBlock), [&](int64_t begin, int64_t end) {
          for (int64_t first = begin * kScanBlock; first < end * kScanBlock; first += kScanBlock) {
            inRange(
                [&]<class Total>() { across<Total>(first, std::min(kScanBlock, count - first)); });
          }
        });
  }

 private:
  struct Buffer {
    alignas(64) std::byte bytes[kScanBlock * sizeof(T)];
    T* data() { return reinterpret_cast<T*>(bytes); }
  };

  // A total that has left the range may come back into it.
  template <class Pass>
  static void inRange(Pass pass) {
    const RangeWatch watch;
    pass.template operator()<T>();
    if (watch.hasLeftRange()) pass.template operator()<Roomy<T>>();
  }

  template <class Total>
  [[gnu::always_inline]] static Total combine(Total total, T value) {
    if constexpr (kOperation == Scan::kSum) {
      return total + static_cast<Total>(value);
    } else {
      return total * static_cast<Total>(value);
    }
  }

  // Skipping a NaN leaves the total as it is.
  const T* read(const FlatView& from, int64_t begin, int64_t count, Buffer& buffer) const {
    const auto* values = reinterpret_cast<const T*>(from.read(begin, count, type_, buffer.bytes));
    if (!skipsNaN_) return values;
    T identity{};
    if constexpr (kOperation == Scan::kProduct) {
      if constexpr (std::is_same_v<T, Complex>) {
        identity.real = 1;
      } else {
        identity = 1;
      }
    }
    std::transform(values, values + count, buffer.data(),
                   [&](T x) { return isNaN(x) ? identity : x; });
    return buffer.data();
  }

  template <class Total>
  [[gnu::noinline]] void along(const FlatView& out, const FlatView& in) const {
    Buffer input, output;
    Total total{};
    for (int64_t begin = 0; begin < in.size(); begin += kScanBlock) {
      const int64_t count = std::min(kScanBlock, in.size() - begin);
      const T* values = read(in, begin, count, input);
      auto* inPlace = reinterpret_cast<T*>(out.direct(begin, count, type_));
      T* totals = inPlace ? inPlace : output.data();
      total = begin == 0 ? static_cast<Total>(values[0]) : combine(total, values[0]);
      totals[0] = static_cast<T>(total);
#pragma GCC unroll 4
      for (int64_t i = 1; i < count; ++i) {
        total = combine(total, values[i]);
        totals[i] = static_cast<T>(total);
      }
      if (!inPlace) out.copyIn(begin, count, type_, totals);
    }
  }

  template <class Total>
  [[gnu::noinline]] void across(int64_t first, int64_t columns) const {
    Buffer input;
    alignas(64) Total totals[kScanBlock];
    FlatView out = lanes_.outKept;
    FlatView in = lanes_.inKept;
    for (int64_t row = 0; row < lanes_.inLane.size(); ++row) {
      in.moveTo(lanes_.inLane.address(row));
      out.moveTo(lanes_.outLane.address(row));
      const T* values = read(in, first, columns, input);
      if (row == 0) {
        std::transform(values, values + columns, totals, [](T x) { return static_cast<Total>(x); });
      } else {
#pragma GCC unroll 4
        for (int64_t i = 0; i < columns; ++i) totals[i] = combine(totals[i], values[i]);
      }
      if constexpr (std::is_same_v<Total, T>) {
        out.copyIn(first, columns, type_, totals);
      } else {
        std::transform(totals, totals + columns, input.data(),
                       [](Total x) { return static_cast<T>(x); });
        out.copyIn(first, columns, type_, input.data());
      }
    }
  }

  const LanePairs& lanes_;
  DType type_;
  bool skipsNaN_;
};

template <class T>
void scanAs(DType type, Scan operation, bool skipsNaN, const LanePairs& lanes) {
  if (operation == Scan::kSum) {
    Scanner<T, Scan::kSum>(lanes, type, skipsNaN).run();
  } else {
    Scanner<T, Scan::kProduct>(lanes, type, skipsNaN).run();
  }
}

}  // namespace

void scan(Scan operation, bool skipsNaN, const LaneSplit& out, const LaneSplit& in) {
  if (in.kept.size == 0 || in.lane.size == 0) return;
  const LanePairs lanes(out, in);
  visitDType(in.lane.dtype, [&]<class T>() {
    if constexpr (kIs<T, kComplex>) {
      scanAs<Complex>(DType::kComplex128, operation, skipsNaN, lanes);
    } else if constexpr (kIs<T, kFloats>) {
      scanAs<double>(DType::kFloat64, operation, skipsNaN, lanes);
    } else {
      scanAs<uint64_t>(kIs<T, kUnsigned> ? DType::kUint64 : DType::kInt64, operation, false, lanes);
    }
  });
}

void moveNaNsToEnd(const LaneSplit& out, const LaneSplit& in) {
  if (in.kept.size == 0 || in.lane.size == 0) return;
  LanePairs(out, in).forEachLane([](const FlatView& to, const FlatView& from) {
    double block[kScanBlock];
    int64_t written = 0;
    for (int64_t begin = 0; begin < from.size(); begin += kScanBlock) {
      const int64_t count = std::min(kScanBlock, from.size() - begin);
      from.copyOut(begin, count, DType::kFloat64, block);
      const int64_t kept =
          std::remove_if(block, block + count, [](double x) { return x != x; }) - block;
      to.copyIn(written, kept, DType::kFloat64, block);
      written += kept;
    }
    const int64_t nans = std::min(kScanBlock, to.size() - written);
    std::fill_n(block, nans, std::numeric_limits<double>::quiet_NaN());
    for (; written < to.size(); written += nans) {
      to.copyIn(written, std::min(nans, to.size() - written), DType::kFloat64, block);
    }
  });
}

}  // namespace mdarray
