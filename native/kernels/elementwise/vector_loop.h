// Turns a functor over vectors into loops over arrays. The last, partial vector goes through the
// same formula, so that a result does not depend on where its element lies.
#pragma once

#include "kernels/elementwise/functor.h"
#include "kernels/elementwise/ops.h"
#include "runtime/cpu.h"
#include "simd/vec.h"

namespace mdarray::MDARRAY_SIMD {

// A new result is seldom in this core's cache, and stores alone ask for too few lines at a time.
MDARRAY_INLINE void prefetchResult(void* place) {
  constexpr int kAheadBytes = 1024;
  __builtin_prefetch(static_cast<std::byte*>(place) + kAheadBytes, 1);
}

inline constexpr int kCheapStrideBytes = 2 * kCacheLineBytes;

// With narrow vectors, counting the loop of such a formula would cost more than the formula.
template <class Functor, class T>
concept IsCheap =
    kVectorBytes < kCacheLineBytes && kIs<T, kFloats> && std::derived_from<Functor, Signless>;

template <class T>
MDARRAY_INLINE Vec<Stored<T>> normalized(Vec<Stored<T>> v) {
  if constexpr (kIs<T, kBools>) return v > 1 ? 1 : v;
  return v;
}

// Reads one input a vector at a time. A repeated element is read from a vector of its copies with
// a step of zero, so that one loop serves every mix of arrays and scalars.
template <class T>
class VectorReader {
 public:
  using V = Vec<Stored<T>>;

  MDARRAY_INLINE VectorReader(LoopInput input, V& copies)
      : next_(static_cast<const std::byte*>(input.data)), step_(sizeof(V)) {
    if (!input.repeats) return;
    copies = splat<V>(*static_cast<const Stored<T>*>(input.data));
    next_ = reinterpret_cast<const std::byte*>(&copies);
    step_ = 0;
  }

  MDARRAY_INLINE V next() {
    const V v = load<V>(next_);
    next_ += step_;
    return normalized<T>(v);
  }

  // The spare lanes hold 1, which sends no function down a slow path for special values.
  MDARRAY_INLINE V last(int64_t lanes) const {
    using Index = Mask<V>;
    const Index isUsed = laneIndices<Index>() < static_cast<Lane<Index>>(lanes);
    return isUsed ? normalized<T>(loadPartial<V>(next_, lanes)) : splat<V>(1);
  }

 private:
  const std::byte* next_;
  size_t step_;
};

template <class Functor, class T, class... Readers>
MDARRAY_INLINE void mapVectors(Stored<T>* out, int64_t count, Readers... in) {
  constexpr int kStep = kLanes<T>;
  if constexpr (IsCheap<Functor, T>) {
    constexpr int kStride = kCheapStrideBytes / sizeof(Stored<T>);
    for (; count >= kStride; count -= kStride) {
#pragma GCC unroll 8
      for (int at = 0; at < kCheapStrideBytes; at += kVectorBytes, out += kStep) {
        if (at % kCacheLineBytes == 0) prefetchResult(out);
        store(out, Functor::apply(in.next()...));
      }
    }
  }
  for (; count >= kStep; count -= kStep, out += kStep) {
    prefetchResult(out);
    store(out, normalized<T>(Functor::apply(in.next()...)));
  }
  if (count > 0) storePartial(out, normalized<T>(Functor::apply(in.last(count)...)), count);
}

// Collects the masks of as many vectors as fill one vector of bytes.
template <class Functor, class T, class... Readers>
MDARRAY_INLINE void testVectors(uint8_t* out, int64_t count, Readers... in) {
  constexpr int kStep = kLanes<T>;
  for (; count >= kVectorBytes; count -= kVectorBytes, out += kVectorBytes) {
    uint64_t bits = 0;
#pragma GCC unroll 8
    for (int i = 0; i < kVectorBytes; i += kStep)
      bits |= maskBits(Functor::apply(in.next()...)) << i;
    store(out, bytesFromBits(bits));
  }
  if (count == 0) return;
  uint64_t bits = 0;
  int i = 0;
  for (; i + kStep <= count; i += kStep) bits |= maskBits(Functor::apply(in.next()...)) << i;
  if (i < count) bits |= maskBits(Functor::apply(in.last(count - i)...)) << i;
  storePartial(out, bytesFromBits(bits), count);
}

template <class Functor, class T, ResultRule rule, size_t... I>
void vectorLoop(void* out, const LoopInput* inputs, int64_t count) {
  Vec<Stored<T>> copies[sizeof...(I)];
  if constexpr (rule == ResultRule::kBool) {
    testVectors<Functor, T>(static_cast<uint8_t*>(out), count,
                            VectorReader<T>(inputs[I], copies[I])...);
  } else {
    mapVectors<Functor, T>(static_cast<Stored<T>*>(out), count,
                           VectorReader<T>(inputs[I], copies[I])...);
  }
}

}  // namespace mdarray::MDARRAY_SIMD
