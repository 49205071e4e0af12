#pragma once

#include <cstdint>
#include <span>

#include "contract/files.h"
#include "runtime/os/files.h"

namespace mdarray {

// Fills `bytes` from an open file, on all threads. Text readers want to know whether it is all
// ASCII, which is cheapest to see while each piece is still in the cache.
ReadOutcome readFileRange(int descriptor, int64_t position, std::span<uint8_t> bytes);

using os::reserveFileRange;

}  // namespace mdarray
