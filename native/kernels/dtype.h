// The element types of native storage, and the one place where a dtype becomes a C++ type.
#pragma once

#include <array>
#include <complex>
#include <cstdint>
#include <tuple>
#include <type_traits>
#include <utility>

#include "contract/array.h"

namespace mdarray {

// One byte. Any non-zero value is true, because JavaScript can write to the bytes directly.
enum class Bool : uint8_t {};

using ElementTypes =
    std::tuple<Bool, int8_t, int16_t, int32_t, int64_t, uint8_t, uint16_t, uint32_t, uint64_t,
               float, double, std::complex<float>, std::complex<double>>;

inline constexpr int kDTypeCount = std::tuple_size_v<ElementTypes>;
inline constexpr int kMaxItemSize = sizeof(std::complex<double>);

constexpr int indexOf(DType dtype) { return static_cast<int>(dtype); }

// Calls `visit.template operator()<T>()` for every element type.
template <class Visitor>
constexpr void forEachElementType(Visitor&& visit) {
  [&]<size_t... I>(std::index_sequence<I...>) {
    (visit.template operator()<std::tuple_element_t<I, ElementTypes>>(), ...);
  }(std::make_index_sequence<kDTypeCount>{});
}

template <class T>
inline constexpr DType kDTypeOf = [] {
  int index = 0;
  int found = 0;
  forEachElementType([&]<class U>() {
    if (std::is_same_v<T, U>) found = index;
    ++index;
  });
  return static_cast<DType>(found);
}();

// A set of families of element types.
using Kinds = unsigned;
inline constexpr Kinds kNone = 0;
inline constexpr Kinds kBools = 1;
inline constexpr Kinds kSigned = 2;
inline constexpr Kinds kUnsigned = 4;
inline constexpr Kinds kFloats = 8;
inline constexpr Kinds kComplex = 16;
inline constexpr Kinds kIntegers = kSigned | kUnsigned;
inline constexpr Kinds kReals = kIntegers | kFloats;
inline constexpr Kinds kInexact = kFloats | kComplex;
inline constexpr Kinds kOrdered = kBools | kReals;
inline constexpr Kinds kAllKinds = kOrdered | kComplex;

template <class T>
inline constexpr Kinds kKindOf = std::is_same_v<T, Bool>       ? kBools
                                 : std::is_floating_point_v<T> ? kFloats
                                 : std::is_unsigned_v<T>       ? kUnsigned
                                 : std::is_integral_v<T>       ? kSigned
                                                               : kComplex;

template <class T, Kinds Set>
inline constexpr bool kIs = (kKindOf<T> & Set) != 0;

// Calls `visit.template operator()<T>()` for the type of `dtype`. Returns false, having called
// nothing, if that type is not in `Set`.
template <Kinds Set = kAllKinds, class Visitor>
constexpr bool visitDType(DType dtype, Visitor&& visit) {
  bool visited = false;
  forEachElementType([&]<class T>() {
    if constexpr (kIs<T, Set>) {
      if (dtype == kDTypeOf<T>) {
        visit.template operator()<T>();
        visited = true;
      }
    }
  });
  return visited;
}

// The type of a complex number's parts; any other type is itself.
template <class T>
struct RealOf {
  using type = T;
};
template <class T>
struct RealOf<std::complex<T>> {
  using type = T;
};
template <class T>
using Real = typename RealOf<T>::type;

// The arithmetic type that holds an element.
template <class T>
using Stored = std::conditional_t<std::is_same_v<T, Bool>, uint8_t, T>;

inline constexpr auto kItemSizes = [] {
  std::array<uint8_t, kDTypeCount> sizes{};
  forEachElementType([&]<class T>() { sizes[indexOf(kDTypeOf<T>)] = sizeof(T); });
  return sizes;
}();

constexpr int64_t itemSize(DType dtype) { return kItemSizes[indexOf(dtype)]; }

}  // namespace mdarray
