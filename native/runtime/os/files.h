// Files that Node has opened.
#pragma once

#include <cstdint>
#include <span>

namespace mdarray::os {

// Returns how many bytes it read, which is 0 at the end, or -1. Threads may share the descriptor.
int64_t readAt(int descriptor, int64_t position, std::span<uint8_t> bytes);

// Asks for the disk space that a write will need, which is cheaper than finding it page by page.
// The file keeps its size, and any failure is left for the write to meet.
void reserveFileRange(int descriptor, int64_t position, int64_t count);

}  // namespace mdarray::os
