#include "text/csv_known_cells.h"

#include <cmath>

#include "text/plain_decimal.h"

namespace mdarray::text::MDARRAY_SIMD {
namespace {

constexpr int64_t kBatch = 16;
constexpr int64_t kPrefetchBytes = 2048;

bool isKnown(const ColumnPlan& plan, int32_t kinds) {
  constexpr int32_t kKnown = kFloat | kPointMark;
  return (kinds & kKnown) == kKnown && plan.format == CellFormat::kDouble;
}

}  // namespace

[[gnu::flatten]] int64_t readKnownCells(const Table& table, const char*& start, const char* last,
                                        std::span<const ColumnPlan> plans, const int32_t* kinds,
                                        int64_t column, uint64_t* row, int64_t stride) {
  const char delimiter = table.dialect.delimiter;
  const int64_t lastColumn = std::ssize(plans) - 1;
  const auto isReadable = [&](int64_t i) { return i <= lastColumn && isKnown(plans[i], kinds[i]); };
  const auto endsCell = [&](int64_t i, char c) {
    return i == lastColumn ? isLineEnd(c) : c == delimiter;
  };
  const auto store = [&](int64_t i, double number) {
    row[plans[i].target * stride] = std::bit_cast<uint64_t>(number);
  };
  const bool hasRoom =
      std::min<int64_t>(table.placeOf(start), last - start) > PlainDecimal::kWindow;
  const char* limit = hasRoom ? last - PlainDecimal::kWindow : start;
  const char* at = start;
  while (isReadable(column)) {
    PlainDecimal found[kBatch];
    int64_t count = 0;
    for (; count < kBatch && at < limit && isReadable(column + count); ++count) {
      __builtin_prefetch(at + kPrefetchBytes);
      const char* end = found[count].find(at);
      if (!end || !endsCell(column + count, *end)) break;
      at = end + 1;
    }
    for (int64_t i = 0; i < count; ++i) store(column++, found[i].value());
    if (count > 0) continue;

    double number;
    const char* end = parseDouble(at, last, number);
    if (!end || end == last || std::isnan(number) || !endsCell(column, *end)) break;
    store(column++, number);
    at = end + 1;
  }
  start = at - (column > lastColumn);  // The line end is left unread.
  return column;
}

}  // namespace mdarray::text::MDARRAY_SIMD
