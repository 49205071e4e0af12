// Numbers must agree with the C library's, to the bit.
#include "text/number.h"

#include <cerrno>
#include <cmath>

#include "test/check.h"
#include "test/fuzz/mutator.h"

namespace mdarray::test {
namespace {

void checkInteger(const char* first, const char* last) {
  int64_t value;
  const char* end = text::parseInteger(first, last, value);
  if (!end) return;
  errno = 0;
  const int64_t expected = std::strtoll(std::string(first, end).c_str(), nullptr, 10);
  check(errno == 0 && value == expected, "an integer is that of strtoll");
}

bool checkDouble(const char* first, const char* last, char point) {
  double value;
  const char* end = text::parseDouble(first, last, value, point);
  if (!end) return false;
  std::string read(first, end);
  std::ranges::replace(read, point, '.');
  char* expectedEnd;
  const double expected = std::strtod(read.c_str(), &expectedEnd);
  check(expectedEnd == read.data() + read.size(), "all that was read is a number");
  check(std::isnan(expected) ? std::isnan(value)
                             : std::bit_cast<uint64_t>(value) == std::bit_cast<uint64_t>(expected),
        "a double is that of strtod");
  return true;
}

}  // namespace

bool fuzzNumber(Mutator& mutator) {
  const char point = mutator.pick({'.', ','});
  std::string number = mutator.number();
  std::ranges::replace(number, '.', point);
  // With room after it, a fraction is read eight digits at a time.
  const Text text = mutator.damage(number + std::string(mutator.pick({0, 30}), ' '));
  checkInteger(text.data(), text.data() + text.size());
  return checkDouble(text.data(), text.data() + text.size(), point);
}

}  // namespace mdarray::test
