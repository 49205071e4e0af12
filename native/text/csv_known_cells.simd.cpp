#include "text/csv_known_cells.h"

#include <cmath>

#include "text/number.h"

namespace mdarray::text::MDARRAY_SIMD {

[[gnu::flatten]] int64_t readKnownCells(const char*& start, const char* last, char delimiter,
                                        std::span<const ColumnPlan> plans, const int32_t* kinds,
                                        int64_t column, uint64_t* row, int64_t stride) {
  const char* at = start;
  for (const int64_t width = std::ssize(plans); column < width; ++column) {
    const ColumnPlan& plan = plans[column];
    constexpr int32_t kKnown = kFloat | kPointMark;
    if ((kinds[column] & kKnown) != kKnown || plan.slot != Slot::kDouble) break;
    double number;
    const char* end = parseDouble(at, last, number);
    if (!end || end == last || std::isnan(number)) break;
    const bool isLast = column == width - 1;
    if (isLast ? !isLineEnd(*end) : *end != delimiter) break;
    row[plan.target * stride] = std::bit_cast<uint64_t>(number);
    at = end + !isLast;
  }
  start = at;
  return column;
}

}  // namespace mdarray::text::MDARRAY_SIMD
