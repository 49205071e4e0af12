// Plain loops that the compiler vectorises for each level; it does better on conversions between
// widths than it does with the vector extensions.
#include "kernels/walk/convert.h"

#include <cmath>

namespace mdarray::MDARRAY_SIMD {
namespace {

// A multiple of every vector's lanes, so that the vectorised loops need no remainder of their own.
constexpr int kBatch = 64;

// The value truncated, modulo 2^64. C++ leaves a plain cast undefined outside the target's range.
[[gnu::noinline]] uint64_t wrapToInteger(double value) {
  if (std::fabs(value) < 0x1p63) return static_cast<uint64_t>(static_cast<int64_t>(value));
  if (!std::isfinite(value)) return 0;
  const auto wrapped = static_cast<uint64_t>(std::fmod(std::fabs(value), 0x1p64));
  return value < 0 ? -wrapped : wrapped;
}

template <class To, class From>
Stored<To> convertOne(Stored<From> value) {
  if constexpr (kIs<To, kBools>) {
    return value != Stored<From>{};
  } else if constexpr (kIs<From, kBools>) {
    return static_cast<Real<To>>(value != 0);
  } else if constexpr (kIs<From, kComplex> && !kIs<To, kComplex>) {
    return convertOne<To, Real<From>>(value.real());
  } else if constexpr (kIs<From, kFloats> && kIs<To, kIntegers>) {
    return static_cast<To>(wrapToInteger(value));
  } else if constexpr (kIs<From, kComplex>) {
    return static_cast<To>(value);
  } else {
    return static_cast<Real<To>>(value);
  }
}

template <class To, class From>
void convertBatch(Stored<To>* __restrict to, const Stored<From>* __restrict from) {
  if constexpr (kIs<From, kFloats> && kIs<To, kIntegers>) {
    int outliers = 0;
    for (int i = 0; i < kBatch; ++i) outliers += !(std::fabs(from[i]) < From{0x1p31});
    if (outliers == 0) {
      for (int i = 0; i < kBatch; ++i) to[i] = static_cast<To>(static_cast<int32_t>(from[i]));
      return;
    }
  }
  for (int i = 0; i < kBatch; ++i) to[i] = convertOne<To, From>(from[i]);
}

template <class To, class From>
void convertLoop(void* toBytes, const void* fromBytes, int64_t count) {
  auto* to = static_cast<Stored<To>*>(toBytes);
  const auto* from = static_cast<const Stored<From>*>(fromBytes);
  int64_t i = 0;
  if constexpr (!kIs<From, kComplex> && !kIs<To, kComplex>) {
    for (; i + kBatch <= count; i += kBatch) convertBatch<To, From>(to + i, from + i);
  }
  for (; i < count; ++i) to[i] = convertOne<To, From>(from[i]);
}

// Integers of one width convert to the same bits whatever their sign, so they share a loop.
template <class T>
using Canonical = typename std::conditional_t<kIs<T, kSigned>, std::make_unsigned<T>,
                                              std::type_identity<T>>::type;

constexpr ConvertTable kTable = [] {
  ConvertTable table{};
  forEachElementType([&]<class To>() {
    forEachElementType([&]<class From>() {
      table[indexOf(kDTypeOf<To>)][indexOf(kDTypeOf<From>)] = convertLoop<Canonical<To>, From>;
    });
  });
  return table;
}();

}  // namespace

const ConvertTable& convertTable() { return kTable; }

}  // namespace mdarray::MDARRAY_SIMD
