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
#include <clocale>
#include <cstdlib>
#include <string>
#include <type_traits>

#if defined(__APPLE__)
#include <xlocale.h>
#endif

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
  static const locale_t kPlainLocale = newlocale(LC_ALL_MASK, "C", nullptr);
  const std::string copy(first, endOfNumber(first, last));
  char* stop = nullptr;
  if constexpr (std::is_same_v<Real, float>) {
    value = strtof_l(copy.c_str(), &stop, kPlainLocale);
  } else {
    value = strtod_l(copy.c_str(), &stop, kPlainLocale);
  }
  const auto length = stop - copy.c_str();
  return {first + length, length == 0 ? std::errc::invalid_argument : std::errc()};
}

}  // namespace mdarray::text

#endif
