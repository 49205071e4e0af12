#pragma once

#include <cstdint>
#include <span>

#include "runtime/os/files.h"

namespace mdarray {

// In the order of `Outcome` in lib/io/files/source.ts.
enum class ReadOutcome { kFailed, kAscii, kOther };

// Fills `bytes` from an open file, on all threads. Text readers want to know whether it is all
// ASCII, which is cheapest to see while each piece is still in the cache.
ReadOutcome readFileRange(int descriptor, int64_t position, std::span<uint8_t> bytes);

using os::reserveFileRange;

}  // namespace mdarray
