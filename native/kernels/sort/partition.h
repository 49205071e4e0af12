// partition(keys, count, pivot) moves the keys below `pivot` to the front, in place and with no
// branch on any one key, and returns how many they are.
#pragma once

#include "kernels/sort/network.h"

namespace mdarray::MDARRAY_SIMD {

#if defined(MDARRAY_SIMD_BASELINE)

template <class Key>
int64_t partition(Key* keys, int64_t count, Key pivot) {
  int64_t below = 0;
#pragma GCC unroll 4
  for (int64_t i = 0; i < count; ++i) {
    const Key key = keys[i];
    keys[i] = keys[below];
    keys[below] = key;
    below += key < pivot;
  }
  return below;
}

#else

// Holding the first and the last vectors in registers opens a gap at each end. Every vector is
// grouped and stored whole into both gaps, and the next is read beside the smaller gap.
template <class Key>
[[gnu::flatten]] int64_t partition(Key* keys, int64_t count, Key pivot) {
  using V = Vec<Key>;
  constexpr int kLength = kLanes<Key>;
  constexpr int kBatch = 4;
  constexpr int kPrefetchDistance = 8 * kBatch * kLength;
  static_assert(2 * kBatch * kLength <= kShortestSplit && 2 * kBatch <= kNetworkRows);

  const V pivots = splat<V>(pivot);
  Key* left = keys;
  Key* right = keys + count;
  Key* unread = left + kBatch * kLength;
  Key* unreadEnd = right - kBatch * kLength;

  const auto place = [&](V v, uint32_t leftBits) {
    const V grouped = groupLanes(v, leftBits);
    const int64_t leftCount = std::popcount(leftBits);
    store(left, grouped);
    store(right - kLength, grouped);
    left += leftCount;
    right += leftCount - kLength;
  };
  const auto placeWhile = [&]<int Vectors>() {
    constexpr int kStep = Vectors * kLength;
    while (unreadEnd - unread >= kStep) {
      const bool isLeft = unread - left <= right - unreadEnd;
      const Key* from = isLeft ? unread : unreadEnd - kStep;
      const Key* ahead = from + (isLeft ? kPrefetchDistance : -kPrefetchDistance);
      unread += isLeft ? kStep : 0;
      unreadEnd -= isLeft ? 0 : kStep;
      V batch[Vectors];
      unrolled<Vectors>([&]<int I>() {
        batch[I] = load<V>(from + I * kLength);
        __builtin_prefetch(ahead + I * kLength);
      });
      unrolled<Vectors>([&]<int I>() { place(batch[I], lessBits(batch[I], pivots)); });
    }
  };

  V held[2 * kBatch];
  unrolled<2 * kBatch>(
      [&]<int I>() { held[I] = load<V>((I % 2 == 0 ? left : unreadEnd) + I / 2 * kLength); });
  placeWhile.template operator()<kBatch>();
  placeWhile.template operator()<1>();

  // The lanes past the last unread key go to the end of the left group, and are then taken back.
  const int rest = static_cast<int>(unreadEnd - unread);
  const V last = load<V>(unread);
  place(last, lessBits(last, pivots) | ((1U << kLength) - (1U << rest)));
  left -= kLength - rest;

  unrolled<2 * kBatch>([&]<int I>() { place(held[I], lessBits(held[I], pivots)); });
  return left - keys;
}

#endif

}  // namespace mdarray::MDARRAY_SIMD
