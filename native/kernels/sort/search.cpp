#include "kernels/sort/search.h"

#include <mutex>
#include <vector>

#include "kernels/sort/keys.h"

namespace mdarray {
namespace {

// Searches that advance together, so that their cache misses overlap.
constexpr int64_t kSearchBatch = 32;

template <class T>
bool isNaN(T value) {
  return value != value;
}

// Branchless binary searches for the first element of which `isBefore(element, value)` is false.
template <class T, class Value, class IsBefore>
void searchBatch(int32_t* out, const T* sorted, Axis axis, const Value* values, int64_t count,
                 IsBefore isBefore) {
  int64_t starts[kSearchBatch] = {};
  for (int64_t length = axis.length; length > 0; length /= 2) {
    const int64_t step = length - length / 2;
    for (int64_t i = 0; i < count; ++i) {
      const auto element = static_cast<Value>(sorted[(starts[i] + step - 1) * axis.stride]);
      starts[i] += step & -int64_t{isBefore(element, values[i])};
    }
  }
  for (int64_t i = 0; i < count; ++i) out[i] = static_cast<int32_t>(starts[i]);
}

template <class T, class Value>
void searchRange(int32_t* out, const ArrayView& sorted, const FlatView& values, bool isRight,
                 int64_t begin, int64_t end) {
  const auto isLess = [](Value a, Value b) -> bool { return !(a >= b) & !isNaN(a); };
  const auto isAtMost = [](Value a, Value b) -> bool { return (a <= b) | isNaN(b); };
  Value buffer[kSearchBatch];
  for (; begin < end; begin += kSearchBatch) {
    const int64_t count = std::min(kSearchBatch, end - begin);
    const Value* batch = values.read(begin, count, buffer);
    if (isRight) {
      searchBatch(out + begin, sorted.as<T>(), sorted.axes[0], batch, count, isAtMost);
    } else {
      searchBatch(out + begin, sorted.as<T>(), sorted.axes[0], batch, count, isLess);
    }
  }
}

template <class T>
int64_t findRunsOf(T* distinct, std::span<int32_t> lengths, const T* sorted, int64_t count) {
  if (count == 0) return 0;
  const auto startsRun = [sorted](int64_t i) -> bool {
    return (sorted[i] != sorted[i - 1]) & !isNaN(sorted[i - 1]);
  };
  int64_t run = 0;
  int64_t i = 1;
  // Each element is written as the last of its run, until a later one takes its place.
  for (int64_t start = 0; i <= count && run < std::ssize(lengths); ++i) {
    distinct[run] = sorted[start];
    lengths[run] = static_cast<int32_t>(i - start);
    const bool isNew = i < count && startsRun(i);
    run += isNew;
    start = isNew ? i : start;
  }
  for (; i < count; ++i) run += startsRun(i);
  return run + 1;
}

void countBlock(int32_t* counts, std::span<const double> edges, std::span<const double> block) {
  const int64_t last = std::ssize(edges) - 2;
  const double low = edges.front();
  const double high = edges.back();
  const double scale = static_cast<double>(last + 1) / (high - low);
  for (const double x : block) {
    if (!(x >= low && x <= high)) continue;
    // Where the bins are equal, this guess is wrong only by rounding.
    const double guess = (x - low) * scale;
    int64_t bin =
        guess >= 0 && guess < static_cast<double>(last + 1) ? static_cast<int64_t>(guess) : last;
    if (x < edges[bin] || x >= edges[bin + 1]) {
      bin = 0;
      for (int64_t length = last; length > 0; length /= 2) {
        const int64_t step = length - length / 2;
        bin += step & -int64_t{edges[bin + step] <= x};
      }
    }
    ++counts[bin];
  }
}

}  // namespace

void searchSorted(std::span<int32_t> out, const ArrayView& sorted, const FlatView& values,
                  bool isRight) {
  decltype(&searchRange<double, double>) search = nullptr;
  visitDType<kOrdered>(sorted.dtype, [&]<class T>() {
    search = values.dtype() == sorted.dtype ? searchRange<Stored<T>, Stored<T>>
                                            : searchRange<Stored<T>, double>;
  });
  parallelFor(values.size(), 2 * kBlockLength, [&](int64_t begin, int64_t end) {
    search(out.data(), sorted, values, isRight, begin, end);
  });
}

int64_t findRuns(const ArrayView& distinct, std::span<int32_t> lengths, const ArrayView& sorted) {
  int64_t runs = 0;
  visitDType<kOrdered>(sorted.dtype, [&]<class T>() {
    runs = findRunsOf(distinct.as<Stored<T>>(), lengths, sorted.as<Stored<T>>(), sorted.size);
  });
  return runs;
}

void histogram(std::span<int32_t> counts, std::span<const double> edges, const FlatView& values) {
  std::ranges::fill(counts, 0);
  std::mutex mutex;
  const int64_t grain = std::max<int64_t>(kPassGrain, 4 * std::ssize(counts));
  parallelFor(values.size(), grain, [&](int64_t begin, int64_t end) {
    std::vector<int32_t> own(counts.size());
    alignas(64) double buffer[kBlockLength];
    for (; begin < end; begin += kBlockLength) {
      const int64_t count = std::min(kBlockLength, end - begin);
      countBlock(own.data(), edges, std::span(values.read(begin, count, buffer), count));
    }
    const std::lock_guard lock(mutex);
    for (size_t bin = 0; bin < own.size(); ++bin) counts[bin] += own[bin];
  });
}

}  // namespace mdarray
