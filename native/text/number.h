// Numbers from text. Each function reads the longest number at the start of [first, last), and
// returns its end, or null if there is none. None skips spaces or depends on the locale.
#pragma once

#include <bit>
#include <cstdint>
#include <cstring>

namespace mdarray::text {

inline bool isDigit(char c) { return static_cast<unsigned char>(c - '0') < 10; }

// Appends a run of digits to `value`, which wraps past 19 of them.
inline const char* appendDigits(const char* first, const char* last, uint64_t& value) {
  for (; first != last && isDigit(*first); ++first) value = 10 * value + (*first - '0');
  return first;
}

// The same, eight at a time while they last: for fractions, which tend to be long.
inline const char* appendManyDigits(const char* first, const char* last, uint64_t& value) {
  static_assert(std::endian::native == std::endian::little);
  for (; last - first >= 8; first += 8) {
    uint64_t word;
    std::memcpy(&word, first, 8);
    word ^= 0x3030303030303030;
    if (((word + 0x7676767676767676) | word) & 0x8080808080808080) break;
    word = (word * 10 + (word >> 8)) & 0x00ff00ff00ff00ff;
    word = (word * 100 + (word >> 16)) & 0x0000ffff0000ffff;
    value = value * 100'000'000 + ((word * 10'000 + (word >> 32)) & 0xffffffff);
  }
  return appendDigits(first, last, value);
}

// An optional sign and digits. Null also if the magnitude does not fit.
inline const char* parseMagnitude(const char* first, const char* last, bool& isNegative,
                                  uint64_t& magnitude) {
  isNegative = first != last && *first == '-';
  if (first != last && (isNegative || *first == '+')) ++first;
  magnitude = 0;
  const char* next = first;
  for (; next != last && isDigit(*next); ++next) {
    if (__builtin_mul_overflow(magnitude, 10, &magnitude) ||
        __builtin_add_overflow(magnitude, *next - '0', &magnitude)) {
      return nullptr;
    }
  }
  return next == first ? nullptr : next;
}

// Null also if the integer does not fit.
inline const char* parseInteger(const char* first, const char* last, int64_t& value) {
  bool isNegative;
  uint64_t magnitude;
  const char* end = parseMagnitude(first, last, isNegative, magnitude);
  if (!end || magnitude > uint64_t{INT64_MAX} + isNegative) return nullptr;
  value = static_cast<int64_t>(isNegative ? 0 - magnitude : magnitude);
  return end;
}

// What parseDouble does, for any number of digits and any exponent.
const char* parseAnyDouble(const char* first, const char* last, double& value, char point);

// A correctly rounded decimal number, inf, infinity or nan, in any case and with an optional sign.
// What is out of range becomes an infinity or a zero.
inline const char* parseDouble(const char* first, const char* last, double& value,
                               char point = '.') {
  static constexpr double kPowers[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,
                                       1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19};
  if (first == last) return nullptr;
  const bool isNegative = *first == '-';
  const char* digits = first + (isNegative | (*first == '+'));
  uint64_t significand = 0;
  const char* next = appendDigits(digits, last, significand);
  const int64_t whole = next - digits;
  int64_t places = 0;
  if (next != last && *next == point) {
    const char* fraction = next + 1;
    next = appendManyDigits(fraction, last, significand);
    places = next - fraction;
  }
  const bool hasExponent = next != last && (*next | 0x20) == 'e';
  if (whole + places == 0 || whole + places > 19 || significand > uint64_t{1} << 53 ||
      hasExponent) {
    return parseAnyDouble(first, last, value, point);
  }
  // Both operands are exact, so the quotient is rounded once (Clinger, 1990).
  const double magnitude = static_cast<double>(static_cast<int64_t>(significand)) / kPowers[places];
  value = std::bit_cast<double>(std::bit_cast<uint64_t>(magnitude) | uint64_t{isNegative} << 63);
  return next;
}

}  // namespace mdarray::text
