#pragma once

#include <cstdint>
#include <span>

namespace mdarray::text {

// In the order of `Loaded` in lib/io/csv/text.ts.
enum class Loaded { kNothing, kAscii, kOther };

// Fills `text` from the start of an open file, on all threads, and looks at each piece while it is
// still in the cache. Gives kNothing if the file is too short or cannot be read.
Loaded loadText(int descriptor, std::span<uint8_t> text);

}  // namespace mdarray::text
