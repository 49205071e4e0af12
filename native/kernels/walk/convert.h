// Conversion of adjacent elements from one dtype to another.
#pragma once

#include <array>
#include <cstdint>

#include "kernels/dtype.h"
#include "runtime/cpu.h"

namespace mdarray {

using ConvertLoop = void (*)(void* to, const void* from, int64_t count);
using ConvertTable = std::array<std::array<ConvertLoop, kDTypeCount>, kDTypeCount>;

MDARRAY_PER_LEVEL(const ConvertTable& convertTable())

// Floats truncate and wrap into integers, with NaN and the infinities giving 0, as in a typed
// array. A complex number loses its imaginary part. The two ranges must not overlap.
inline void convert(void* to, DType toType, const void* from, DType fromType, int64_t count) {
  static const ConvertTable& table = MDARRAY_DISPATCH(convertTable)();
  table[indexOf(toType)][indexOf(fromType)](to, from, count);
}

}  // namespace mdarray
