// Generated from contract/csv.mjs by scripts/contract.mjs. Do not edit.
// clang-format off
#pragma once

#include <cstdint>

namespace mdarray::text {
enum class CellFormat : uint8_t { kDouble, kFloat, kSigned, kUnsigned, kPlace };
enum CellKind : int32_t {
  kEmpty = 1 << 0, kMissing = 1 << 1, kMissingOrText = 1 << 2, kText = 1 << 3, kBool = 1 << 4,
  kInteger = 1 << 5, kLong = 1 << 6, kFloat = 1 << 7, kDate = 1 << 8, kPointMark = 1 << 9,
  kCommaMark = 1 << 10, kEitherPoint = 1 << 11, kEitherComma = 1 << 12, kDayFirst = 1 << 13,
  kMonthFirst = 1 << 14, kEitherOrder = 1 << 15, kUnfit = 1 << 16, kMonth = 1 << 17,
};
template <class T> struct ChunkFields { T start, firstRow; };
enum class CsvFault : uint8_t { kNone, kRefusedCell, kBadQuote, kShortRow, kLongRow, kChangedText };
enum class DateOrder : uint8_t { kUnknown, kDayFirst, kMonthFirst, kYearFirst };
enum class DecimalMark : uint8_t { kUnknown, kPoint, kComma };
template <class T> struct FaultFields { T start, end, column; };
template <class T> struct PlanFields { T target, format, mark, order, refusedKinds; };
template <class T> struct SampleFields { T rowStart, start, end, kinds; };
}  // namespace mdarray::text
