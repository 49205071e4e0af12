// The vector kernels behind sorting and selection. They work on keys: 32-bit or 64-bit signed
// integers whose order is that of the elements they stand for.
//
// No address in them depends on the keys staying as they were, so memory that another thread
// rewrites gives a wrong order and nothing worse.
#pragma once

#include <bit>
#include <cstdint>
#include <limits>
#include <utility>

#include "runtime/cpu.h"

namespace mdarray {

template <class Key>
inline constexpr Key kLeastKey = std::numeric_limits<Key>::min();
// Among floats this is the key of every NaN, and of nothing else.
template <class Key>
inline constexpr Key kGreatestKey = std::numeric_limits<Key>::max();

// What an element's bits mean. kFloat puts -0 before 0; kFloatByValue gives both the key of 0.
enum class Coding { kSigned, kUnsigned, kFloat, kFloatByValue };

// Keys that are still to be ordered among themselves.
template <class Key>
struct Piece {
  Key* keys;
  int64_t count;
  // Bounds on the keys, both included.
  Key low = kLeastKey<Key>;
  Key high = kGreatestKey<Key>;
  // How many more splits may trust a sample. Later ones halve the bounds, which ends after one
  // split for each bit, so no input takes quadratic time.
  int sampledSplits = 2 * std::bit_width(static_cast<uint64_t>(count));

  bool isSettled() const { return count <= 1 || low == high; }
};

struct Filtered {
  int64_t below;
  int64_t kept;
};

// The fewest keys that `split` takes, at any level.
inline constexpr int64_t kShortestSplit = 128;

template <class Key>
struct KeyKernels {
  // Returns how many elements were NaN. `elements` may be `keys` itself.
  int64_t (*encode)(Key* keys, const void* elements, int64_t count, Coding coding);
  void (*decode)(Key* keys, int64_t count, Coding coding);
  void (*sort)(Piece<Key> piece);
  // One step of quicksort, for a piece that is not settled.
  std::pair<Piece<Key>, Piece<Key>> (*split)(const Piece<Key>& piece);
  // Moves the keys from `low` to `high` to the front, over the others. `high` is not the greatest.
  Filtered (*filter)(Key* keys, int64_t count, Key low, Key high);
  // The least and the greatest of at least one key.
  std::pair<Key, Key> (*bounds)(const Key* keys, int64_t count);
};

MDARRAY_PER_LEVEL(template <class Key> KeyKernels<Key> makeKeyKernels())

template <class Key>
const KeyKernels<Key>& keyKernels() {
  static const KeyKernels<Key> kernels = MDARRAY_DISPATCH(makeKeyKernels<Key>)();
  return kernels;
}

}  // namespace mdarray
