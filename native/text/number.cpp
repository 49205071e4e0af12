#include "text/number.h"

#include <algorithm>
#include <limits>
#include <string>

#include "text/from_chars.h"

namespace mdarray::text {
namespace {

const char* skipDigits(const char* first, const char* last) {
  return std::find_if_not(first, last, isDigit);
}

// Whether a number that is out of range is too large, rather than too small.
bool isHuge(const char* first, const char* last) {
  const char* mark = std::find_if(first, last, [](char c) { return (c | 0x20) == 'e'; });
  const char* leading = std::find_if(first, mark, [](char c) { return c >= '1' && c <= '9'; });
  int64_t exponent = 0;
  if (mark != last && !parseInteger(mark + 1, last, exponent)) return mark[1] != '-';
  return exponent > leading - skipDigits(first, mark);
}

const char* parseUnsigned(const char* first, const char* last, double& value) {
  const auto [end, error] = realFromChars(first, last, value);
  if (error == std::errc::invalid_argument) return nullptr;
  if (error == std::errc::result_out_of_range) {
    value = isHuge(first, end) ? std::numeric_limits<double>::infinity() : 0;
  }
  return end;
}

// realFromChars knows only the full stop, so it gets a copy.
const char* parseWithPoint(const char* first, const char* last, double& value, char point) {
  const char* mark = skipDigits(first, last);
  if (mark != last && *mark == '.') return parseUnsigned(first, mark, value);
  if (mark == last || *mark != point) return parseUnsigned(first, last, value);
  const char* end = skipDigits(mark + 1, last);
  end = skipDigits(end + std::min<int64_t>(last - end, 2), last);  // Room for an exponent.
  std::string copy(first, end);
  copy[mark - first] = '.';
  const char* stop = parseUnsigned(copy.data(), copy.data() + copy.size(), value);
  return stop ? first + (stop - copy.data()) : nullptr;
}

}  // namespace

const char* parseAnyDouble(const char* first, const char* last, double& value, char point) {
  const bool isNegative = first != last && *first == '-';
  first += isNegative | (first != last && *first == '+');
  if (first == last || *first == '-') return nullptr;
  const bool isWord = (*first | 0x20) == 'n';
  // A payload, as in nan(1), is left unread: the search for its end has no bound.
  if (isWord) last = first + std::min<int64_t>(last - first, 3);
  const char* end =
      point == '.' ? parseUnsigned(first, last, value) : parseWithPoint(first, last, value, point);
  if (end) value *= 1 - 2 * isNegative;
  return end;
}

}  // namespace mdarray::text
