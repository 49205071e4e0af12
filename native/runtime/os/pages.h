// Memory straight from the system.
#pragma once

#include <cstddef>

namespace mdarray::os {

inline constexpr size_t kHugePageBytes = size_t{2} << 20;

// Rounds up.
size_t wholePages(size_t bytes);

// Whole, zeroed pages that are aligned for huge ones, or null.
std::byte* mapPages(size_t bytes);
void unmapPages(std::byte* data, size_t bytes);

// Whether that many addresses are free now.
bool canMap(size_t bytes);

// Gives pages back but keeps their addresses, which then read as zeros. Returns false if it cannot.
bool discardPages(std::byte* data, size_t bytes);

// Asks for huge pages wherever a whole one fits in the range: they fault in several times faster.
void adviseHugePages(void* data, size_t bytes);

}  // namespace mdarray::os
