#include "kernels/sort/select.h"

#include <cmath>

#include "kernels/walk/convert.h"

namespace mdarray {
namespace {

constexpr int64_t kShortestSampledLane = 64 * kBlockLength;

// Quickselect: puts in its place each key whose rank is among `ranks`, which ascend.
template <class Key>
void placeRanks(const Piece<Key>& piece, int64_t firstRank, std::span<const int64_t> ranks) {
  if (ranks.empty() || piece.isSettled()) return;
  if (piece.count <= kShortestSplit) return keyKernels<Key>().sort(piece);
  const auto halves = keyKernels<Key>().split(piece);
  const int64_t middle = firstRank + halves.first.count;
  const size_t onLeft = std::ranges::lower_bound(ranks, middle) - ranks.begin();
  const bool isThreaded = piece.count > kPassGrain && onLeft > 0 && onLeft < ranks.size();
  parallelFor(2, isThreaded ? 1 : 2, [&](int64_t begin, int64_t end) {
    if (begin == 0) placeRanks(halves.first, firstRank, ranks.first(onLeft));
    if (end == 2) placeRanks(halves.second, middle, ranks.subspan(onLeft));
  });
}

// One element from each of `count` equal stretches. Returns how many were NaN.
template <class Key>
int64_t readSample(const FlatView& lane, KeyFormat format, Key* sample, int64_t count) {
  const int64_t stretch = lane.size() / count;
  const Scratch<Key> elements(count);
  visitDType<kOrdered>(lane.dtype(), [&]<class T>() {
    uint32_t state = 0;
    for (int64_t i = 0; i < count; ++i) {
      state = state * 1664525 + 1013904223;
      const int64_t index = i * stretch + (state * stretch >> 32);
      reinterpret_cast<T*>(elements.data())[i] = *reinterpret_cast<const T*>(lane.address(index));
    }
  });
  const FlatView packed(ArrayView::vector(elements.data(), lane.dtype(), count));
  return format.read(packed, 0, count, sample);
}

struct Sifted {
  int64_t below;
  int64_t kept;
  int64_t nans;
};

// Copies the keys within the bounds of `room` into it, in any order, for as long as they fit. If
// the bounds are equal, the keys are only counted.
template <class Key>
Sifted sift(const FlatView& lane, KeyFormat format, const Piece<Key>& room) {
  std::atomic<int64_t> below = 0;
  std::atomic<int64_t> kept = 0;
  std::atomic<int64_t> nans = 0;
  parallelFor(lane.size(), kPassGrain, [&](int64_t begin, int64_t end) {
    alignas(64) Key buffer[2 * kBlockLength];
    Sifted own{};
    while (begin < end) {
      const int64_t count = std::min(kBlockLength, end - begin);
      own.nans += format.read(lane, begin, count, buffer + own.kept);
      const Filtered found =
          keyKernels<Key>().filter(buffer + own.kept, count, room.low, room.high);
      own.below += found.below;
      own.kept += found.kept;
      begin += count;
      if (own.kept <= kBlockLength && begin < end) continue;
      const int64_t start = kept.fetch_add(own.kept);
      if (room.low != room.high && start + own.kept <= room.count) {
        std::copy_n(buffer, own.kept, room.keys + start);
      }
      own.kept = 0;
    }
    below += own.below;
    nans += own.nans;
  });
  return {below, kept, nans};
}

}  // namespace

void Selector::ask(RanksFor ranksFor, int64_t count) {
  ranks_.clear();
  ranksFor(count, ranks_);
  ascendingRanks_ = ranks_;
  std::ranges::sort(ascendingRanks_);
}

template <class Key>
void Selector::collect(Piece<Key> piece, int64_t firstRank, KeyFormat format) {
  placeRanks<Key>(piece, firstRank, ascendingRanks_);
  values_.resize(ranks_.size());
  for (size_t i = 0; i < ranks_.size(); ++i) {
    Key key = piece.low == piece.high ? piece.low : piece.keys[ranks_[i] - firstRank];
    keyKernels<Key>().decode(&key, 1, format.coding);
    convert(&values_[i], DType::kFloat64, &key, format.dtype, 1);
  }
}

// After Floyd and Rivest: two keys from a sample almost surely enclose the wanted ranks, and one
// pass keeps the few keys between them. Gives nothing if the ranks lie far apart or it was unlucky.
template <class Key>
std::optional<int64_t> Selector::selectBySampling(const FlatView& lane, RanksFor ranksFor) {
  const KeyFormat format(lane.dtype());
  const auto size = static_cast<int64_t>(4 * std::sqrt(lane.size()));
  const Scratch<Key> sample(size);
  const int64_t sampleNaNs = readSample(lane, format, sample.data(), size);
  if (sampleNaNs > 0 && !skipsNaN_) return 0;
  if (sampleNaNs == size) return {};
  const int64_t numbers = size - sampleNaNs;
  ask(ranksFor, lane.size() * numbers / size);
  if (ranks_.empty()) return {};

  // At least four standard deviations of a rank in the sample.
  const auto margin = static_cast<int64_t>(2 * std::sqrt(size));
  const int64_t first = ascendingRanks_.front() * size / lane.size() - margin;
  const int64_t last = ascendingRanks_.back() * size / lane.size() + margin;
  if (last - first > size / 4) return {};
  const int64_t ends[] = {std::max<int64_t>(first, 0), std::min(last, numbers - 1)};
  placeRanks<Key>({sample.data(), size}, 0, ends);
  const Key low = first < 0 ? kLeastKey<Key> : sample[ends[0]];
  const Key high =
      std::min(last < numbers ? sample[last] : kGreatestKey<Key>, kGreatestKey<Key> - 1);
  if (low > high) return {};

  const int64_t capacity = 2 * (last - first) * (lane.size() / size);
  const Scratch<Key> candidates(capacity);
  const Sifted sifted = sift<Key>(lane, format, {candidates.data(), capacity, low, high});
  const int64_t count = rankable(lane.size(), sifted.nans);
  if (count == 0) return 0;
  ask(ranksFor, count);
  if (ranks_.empty() || (low != high && sifted.kept > capacity) ||
      ascendingRanks_.front() < sifted.below ||
      ascendingRanks_.back() >= sifted.below + sifted.kept) {
    return {};
  }
  collect<Key>({candidates.data(), sifted.kept, low, high}, sifted.below, format);
  return count;
}

template <class Key>
int64_t Selector::selectFromCopy(const FlatView& lane, RanksFor ranksFor) {
  const KeyFormat format(lane.dtype());
  if (!copy_) copy_.emplace(lane.size() * sizeof(Key));
  auto* keys = reinterpret_cast<Key*>(copy_->data());
  const int64_t count = rankable(lane.size(), format.readAll(lane, keys));
  if (count == 0) return 0;
  ask(ranksFor, count);
  collect<Key>({keys, lane.size()}, 0, format);
  return count;
}

int64_t Selector::select(const FlatView& lane, RanksFor ranksFor) {
  std::optional<int64_t> count;
  visitKeyType(lane.dtype(), [&]<class Key>() {
    if (lane.size() >= kShortestSampledLane) count = selectBySampling<Key>(lane, ranksFor);
    if (!count) count = selectFromCopy<Key>(lane, ranksFor);
  });
  return *count;
}

}  // namespace mdarray
