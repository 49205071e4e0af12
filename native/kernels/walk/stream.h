// Stores that pass the cache by. A result too large to stay there is written faster so, because
// its lines need not be read first.
#pragma once

#include <cstddef>
#include <cstdint>

#include "runtime/cpu.h"

namespace mdarray {

inline constexpr int64_t kSmallestStreamedBytes = int64_t{6} << 20;
// Short enough that the reads of one piece overlap the writes of the last.
inline constexpr int64_t kStreamedPieceBytes = 2048;

MDARRAY_PER_LEVEL(void streamBytes(std::byte* to, const std::byte* from, size_t count))

// Like memcpy. Call `finishStreaming` before another thread may read the bytes.
inline void stream(std::byte* to, const std::byte* from, size_t count) {
  static const auto function = MDARRAY_DISPATCH(streamBytes);
  function(to, from, count);
}

inline void finishStreaming() {
#if defined(__x86_64__)
  __builtin_ia32_sfence();
#endif
}

}  // namespace mdarray
