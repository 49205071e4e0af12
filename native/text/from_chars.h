// std::from_chars for floating-point numbers, which Apple's standard library lacks.
#pragma once

#include <charconv>

#if defined(__cpp_lib_to_chars)

namespace mdarray::text {

template <class Real>
std::from_chars_result realFromChars(const char* first, const char* last, Real& value) {
  return std::from_chars(first, last, value);
}

}  // namespace mdarray::text

#else

#include <algorithm>
#include <string>

#include "runtime/os/c_library.h"

namespace mdarray::text {

// As much as may belong to a number. strtod would also take leading spaces and hexadecimal.
inline const char* endOfNumber(const char* at, const char* last) {
  const auto skip = [&](char c) { return at != last && *at == c && ++at; };
  const auto skipDigits = [&] {
    while (at != last && *at >= '0' && *at <= '9') ++at;
  };
  skip('-');
  const bool isWord = at != last && ((*at | 0x20) == 'i' || (*at | 0x20) == 'n');
  if (isWord) return at + std::min(last - at, std::ptrdiff_t{sizeof "infinity" - 1});
  skipDigits();
  if (skip('.')) skipDigits();
  if (skip('e') || skip('E')) {
    if (!skip('-')) skip('+');
    skipDigits();
  }
  return at;
}

// A number that is out of range is no error here: it gives infinity or zero.
template <class Real>
std::from_chars_result realFromChars(const char* first, const char* last, Real& value) {
  const std::string copy(first, endOfNumber(first, last));
  const auto length = os::parseReal(copy.c_str(), value) - copy.c_str();
  return {first + length, length == 0 ? std::errc::invalid_argument : std::errc()};
}

}  // namespace mdarray::text

#endif
