// The pass that turns cells into values.
#include <bit>
#include <cmath>
#include <mutex>
#include <vector>

#include "runtime/thread_pool.h"
#include "text/csv_known_cells.h"
#include "text/csv_table.h"
#include "text/from_chars.h"
#include "text/number.h"

namespace mdarray::text {
namespace {

// Reads a cell that is a plain number and nothing else, in one go. Returns its kinds, or else 0.
inline int32_t readPlainNumber(const char*& at, const char* last, char delimiter, double& number) {
  const char* end = parseDouble(at, last, number);
  if (!end || end == last || (*end != delimiter && !isLineEnd(*end))) return 0;
  const char* digits = at + ((*at == '-') | (*at == '+'));
  const char* mark = std::find_if_not(digits, end, isDigit);
  int32_t kinds = kInteger;
  if (mark == end) {
    if (end - digits > 15) return 0;
    if (number < INT32_MIN || number > INT32_MAX) kinds = kLong;
  } else if (*mark == '.') {
    kinds = kFloat | (mayBeGrouped({digits, end}, '.') ? kEitherPoint : kPointMark);
  } else {
    return 0;
  }
  at = end;
  return kinds;
}

uint64_t toInteger(Value& value, bool isSigned, int bits) {
  uint64_t magnitude = value.magnitude;
  const double size = std::fabs(value.number);
  if (magnitude == 0) {
    if (size < 0x1p53 && size == std::trunc(size)) {
      magnitude = static_cast<uint64_t>(size);
    } else {
      value.kinds |= kUnfit;
    }
  }
  const uint64_t most = UINT64_MAX >> (64 - bits) >> isSigned;
  const bool isNegative = value.number < 0;
  if (magnitude > (!isNegative ? most : isSigned ? most + 1 : 0)) value.kinds |= kUnfit;
  return isNegative ? 0 - magnitude : magnitude;
}

// A double halfway between two floats may have been rounded to there, so the text must decide.
double toFloat(double number, std::string_view text) {
  if ((std::bit_cast<uint64_t>(number) & 0x0fffffff) != 0) return number;
  float single;
  const auto [end, error] = realFromChars(text.data(), text.data() + text.size(), single);
  const bool isSameNumber = error == std::errc() && end == text.data() + text.size() &&
                            std::fabs(single - number) <= 0x1p-23 * std::fabs(number);
  return isSameNumber ? single : number;
}

uint64_t toSlot(Value& value, Cell cell, int64_t place, CellFormat format, int integerBits) {
  if (format == CellFormat::kDouble) return std::bit_cast<uint64_t>(value.number);
  if (format == CellFormat::kFloat)
    return std::bit_cast<uint64_t>(toFloat(value.number, cell.text));
  if (format == CellFormat::kPlace) return value.kinds & (kEmpty | kMissing) ? -1 : place;
  return toInteger(value, format == CellFormat::kSigned, integerBits);
}

Fault readChunk(const Table& table, Chunk chunk, Chunk next, std::span<const ColumnPlan> plans,
                const Output output, int32_t* kinds) {
  Cursor cursor = table.cursor(chunk.start, next.start);
  const char* last = table.text.data() + next.start;
  const char delimiter = table.dialect.delimiter;
  const int64_t width = std::ssize(plans);
  const auto readKnown = MDARRAY_DISPATCH(readKnownCells);
  for (int64_t row = chunk.firstRow; row < next.firstRow; ++row) {
    if (!cursor.findRow()) return {CsvFault::kChangedText, next.start, next.start};
    for (int64_t column = 0; column < width; ++column) {
      if (delimiter != ' ' && (kinds[column] & kPointMark)) {
        column = readKnown(table, cursor.at, last, plans, kinds, column,
                           output.slots + row * output.rowStride, output.columnStride);
        if (column == width) break;
      }
      const ColumnPlan& plan = plans[column];
      const char* first = cursor.at;
      const auto fault = [&](CsvFault cause, std::string_view text) {
        const int64_t start = table.placeOf(text.data());
        return Fault{cause, start, start + std::ssize(text), column};
      };
      Value value{0, 0};
      Cell cell;
      After after = After::kCell;
      if (plan.format == CellFormat::kDouble && plan.mark != DecimalMark::kComma) {
        value.kinds = readPlainNumber(cursor.at, last, delimiter, value.number);
      }
      uint64_t slot = std::bit_cast<uint64_t>(value.number);
      if (value.kinds != 0) {
        cell = {{first, cursor.at}, false};
        if (*cursor.at == delimiter && delimiter != ' ') {
          ++cursor.at;
        } else {
          after = cursor.leaveCell();
        }
      } else {
        after = cursor.readCell(cell);
        if (after == After::kBadQuote) return fault(CsvFault::kBadQuote, cell.text);
        if (plan.target >= 0) {
          value = interpret(cell, plan.mark, plan.order);
          slot = toSlot(value, cell, table.placeOf(first), plan.format, output.integerBits);
        }
      }
      if ((after == After::kRow) != (column == width - 1)) {
        return fault(after == After::kRow ? CsvFault::kShortRow : CsvFault::kLongRow, cell.text);
      }
      if (plan.target < 0) continue;
      if (value.kinds & plan.refusedKinds) return fault(CsvFault::kRefusedCell, cell.text);
      kinds[column] |= value.kinds;
      output.slots[row * output.rowStride + plan.target * output.columnStride] = slot;
    }
  }
  return cursor.findRow() ? Fault{CsvFault::kChangedText, next.start, next.start} : Fault{};
}

}  // namespace

Fault readRows(const Table& table, std::span<const Chunk> chunks, std::span<const ColumnPlan> plans,
               const Output& output, std::span<int32_t> kinds) {
  std::fill(kinds.begin(), kinds.end(), 0);
  std::mutex merging;
  Fault first;
  parallelFor(std::ssize(chunks) - 1, 1, [&](int64_t begin, int64_t end) {
    std::vector<int32_t> seen(plans.size());
    Fault fault;
    for (int64_t i = begin; i < end && fault.cause == CsvFault::kNone; ++i) {
      fault = readChunk(table, chunks[i], chunks[i + 1], plans, output, seen.data());
    }
    const std::lock_guard lock(merging);
    if (fault.start < first.start) first = fault;
    for (size_t column = 0; column < seen.size(); ++column) kinds[column] |= seen[column];
  });
  return first;
}

}  // namespace mdarray::text
