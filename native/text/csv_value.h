// What a cell means.
#pragma once

#include <cstdint>
#include <string_view>

#include "contract/csv.h"
#include "text/csv_cursor.h"

namespace mdarray::text {

struct Value {
  int32_t kinds;
  double number;           // NaN if there is none.
  uint64_t magnitude = 0;  // Exact, if the cell is written as an integer below 2^64; otherwise 0.
};

Value interpret(Cell cell, DecimalMark mark, DateOrder order);

// A date, with or without a time and a zone, in Unix seconds; or else kText.
Value parseDate(std::string_view text, DateOrder order);

// Whether the mark of an unsigned number could just as well set off thousands.
inline bool mayBeGrouped(std::string_view number, char mark) {
  const size_t size = number.size();
  return size >= 5 && size <= 7 && number[size - 4] == mark && number[0] != '0' &&
         (number[size - 3] | 0x20) != 'e' && (number[size - 2] | 0x20) != 'e';
}

}  // namespace mdarray::text
