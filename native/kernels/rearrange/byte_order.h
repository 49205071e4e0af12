// Changes the byte order of elements, for files that have the other one.
#pragma once

#include <cstddef>

#include "runtime/cpu.h"

namespace mdarray {

MDARRAY_PER_LEVEL(void reverseElementBytes(std::byte* data, size_t bytes, size_t width))

// In place. `width` is 2, 4 or 8, and divides `bytes`.
inline void swapBytes(std::byte* data, size_t bytes, size_t width) {
  static const auto function = MDARRAY_DISPATCH(reverseElementBytes);
  function(data, bytes, width);
}

}  // namespace mdarray
