// The body of a Matrix Market file: one entry on each line.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "contract/matrix_market.h"
#include "kernels/dtype.h"

namespace mdarray::text {

struct MatrixEntries {
  int64_t count;
  int32_t* rows;  // From 0. Null, as is `columns`, in the array form.
  int32_t* columns;
  std::byte* values;  // Null for a pattern.
  DType dtype;        // int64, uint64, float64 or complex128.
};

// Fills `out`, passing over blank lines and comments. Any bytes are safe, even changing ones.
ParsedEntries<int64_t> parseEntries(const MatrixEntries& out, std::span<const char> text,
                                    int64_t rows, int64_t columns);

// Writes the shortest digits that read back exactly, and returns the length of the text. `out` has
// room for kLongestEntry bytes for each entry.
int64_t formatEntries(char* out, const MatrixEntries& entries);

}  // namespace mdarray::text
