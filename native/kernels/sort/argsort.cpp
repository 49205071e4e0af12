// A stable argsort. Keys in a narrow range are counted. Others are packed above their indices into
// 64-bit words, which are all distinct, so that sorting the words is stable.
#include <mutex>
#include <vector>

#include "kernels/sort/sort.h"
#include "runtime/scratch.h"

namespace mdarray {
namespace {

// With more counters than this, scattering misses the cache so often that sorting is faster.
constexpr uint64_t kMostCounters = 1 << 17;

// The keys of a lane, in memory of our own, as distances from the least.
template <class Key>
struct Distances {
  const Key* keys;
  int64_t count;
  Key least;
  uint64_t greatest;

  uint64_t operator[](int64_t index) const {
    return static_cast<std::make_unsigned_t<Key>>(keys[index] - least);
  }
};

template <class Key>
Distances<Key> readDistances(const FlatView& lane, Key* keys) {
  const KeyFormat format(lane.dtype(), Coding::kFloatByValue);
  Key least = kGreatestKey<Key>;
  Key greatest = kLeastKey<Key>;
  std::mutex mutex;
  parallelFor(lane.size(), kPassGrain, [&](int64_t begin, int64_t end) {
    for (; begin < end; begin += kPassGrain) {
      const int64_t count = std::min(kPassGrain, end - begin);
      format.read(lane, begin, count, keys + begin);
      const auto [low, high] = keyKernels<Key>().bounds(keys + begin, count);
      const std::lock_guard lock(mutex);
      least = std::min(least, low);
      greatest = std::max(greatest, high);
    }
  });
  return {keys, lane.size(), least, static_cast<std::make_unsigned_t<Key>>(greatest - least)};
}

template <class Key>
void argsortByCounting(int32_t* order, Distances<Key> distances) {
  const int64_t count = distances.count;
  const auto values = static_cast<int64_t>(distances.greatest) + 1;
  const int64_t parts = std::clamp<int64_t>(count / std::max(values, kPassGrain), 1, threadCount());
  // Each part has its own counters, a cache line away from the next part's.
  const int64_t pitch = values + 16;
  std::vector<int32_t> counters(parts * pitch);
  const auto forEachKey = [&](auto visit) {
    parallelFor(parts, 1, [&](int64_t first, int64_t last) {
      const Distances<Key> local = distances;
      for (int64_t part = first; part < last; ++part) {
        int32_t* own = &counters[part * pitch];
        const int64_t end = count * (part + 1) / parts;
        for (int64_t i = count * part / parts; i < end; ++i) visit(own[local[i]]++, i);
      }
    });
  };
  forEachKey([](int32_t, int64_t) {});
  int32_t start = 0;
  for (int64_t value = 0; value < values; ++value) {
    for (int64_t part = 0; part < parts; ++part) {
      start += std::exchange(counters[part * pitch + value], start);
    }
  }
  forEachKey([order](int32_t position, int64_t index) {
    __builtin_prefetch(order + position + 16, 1);
    order[position] = static_cast<int32_t>(index);
  });
}

// A word holds an index and as many of a distance's leading bits as fit above it.
struct Packing {
  int indexBits;
  int droppedBits;

  int64_t pack(uint64_t bits, int64_t index) const {
    return static_cast<int64_t>(bits << indexBits | index) ^ kLeastKey<int64_t>;
  }
  int64_t indexMask() const { return (int64_t{1} << indexBits) - 1; }
  bool areTied(int64_t a, int64_t b) const { return (a ^ b) >> indexBits == 0; }
};

// Orders each run of tied words by the bits that were dropped, which always fit. The leading bits
// of the distances are shifted out or are the same throughout the run.
template <class Key>
void breakTies(int64_t* words, int64_t count, Packing packing, Distances<Key> distances) {
  for (int64_t begin = 0, end = 0; begin < count; begin = end) {
    for (end = begin + 1; end < count && packing.areTied(words[begin], words[end]);) ++end;
    if (end - begin == 1) continue;
    for (int64_t i = begin; i < end; ++i) {
      const int64_t index = words[i] & packing.indexMask();
      words[i] = packing.pack(distances[index], index);
    }
    if (std::is_sorted(words + begin, words + end)) continue;
    sortKeys(words + begin, end - begin, [](int64_t, int64_t) {});
  }
}

template <class Key>
void argsortByPacking(int32_t* order, Distances<Key> distances) {
  const int64_t count = distances.count;
  const int indexBits = std::bit_width(static_cast<uint64_t>(count - 1));
  const int distanceBits = std::bit_width(distances.greatest);
  const Packing packing{indexBits, std::max(0, distanceBits + indexBits - 64)};
  const Scratch<int64_t> scratch(count);
  int64_t* words = scratch.data();
  parallelFor(count, kPassGrain, [=](int64_t begin, int64_t end) {
    const auto [from, format, to] = std::tuple(distances, packing, words);
    for (int64_t i = begin; i < end; ++i) to[i] = format.pack(from[i] >> format.droppedBits, i);
  });
  const auto unpack = [=](int64_t begin, int64_t end) {
    const auto [from, mask, to] = std::tuple(words, packing.indexMask(), order);
    for (int64_t i = begin; i < end; ++i) to[i] = static_cast<int32_t>(from[i] & mask);
  };
  if (packing.droppedBits == 0) return sortKeys(words, count, unpack);

  sortKeys(words, count, [](int64_t, int64_t) {});
  // The threads' shares are cut between runs, before any word changes.
  std::vector<int64_t> cuts{0};
  while (cuts.back() < count) {
    const int64_t* last = words + std::min(cuts.back() + kPassGrain, count) - 1;
    const int64_t* end = words + count;
    cuts.push_back(std::upper_bound(last, end, *last | packing.indexMask()) - words);
  }
  parallelFor(std::ssize(cuts) - 1, 1, [&](int64_t first, int64_t last) {
    for (int64_t i = first; i < last; ++i) {
      breakTies(words + cuts[i], cuts[i + 1] - cuts[i], packing, distances);
      unpack(cuts[i], cuts[i + 1]);
    }
  });
}

template <class Key>
void argsortRange(const LaneSet& out, const LaneSet& lanes, int64_t first, int64_t last) {
  const int64_t length = lanes.length();
  FlatView from = lanes.first();
  FlatView to = out.first();
  const bool isInPlace = to.direct(0, length, DType::kInt32) != nullptr;
  const Scratch<Key> keys(length);
  const Scratch<int32_t> scratch(isInPlace ? 0 : length);
  for (int64_t lane = first; lane < last; ++lane) {
    from.moveTo(lanes.origin(lane));
    to.moveTo(out.origin(lane));
    int32_t* order = isInPlace ? to.merged().as<int32_t>() : scratch.data();
    const Distances<Key> distances = readDistances(from, keys.data());
    if (distances.greatest < std::min<uint64_t>(kMostCounters, length)) {
      argsortByCounting(order, distances);
    } else {
      argsortByPacking(order, distances);
    }
    if (!isInPlace) to.copyIn(0, length, DType::kInt32, order);
  }
}

}  // namespace

void argsortLanes(const LaneSet& out, const LaneSet& lanes) {
  visitKeyType(lanes.dtype(), [&]<class Key>() {
    lanes.inParallel(
        [&](int64_t first, int64_t last) { argsortRange<Key>(out, lanes, first, last); });
  });
}

}  // namespace mdarray
