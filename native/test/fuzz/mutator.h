// Seeded choices, and seeded damage to text.
#pragma once

#include <cstdint>
#include <random>
#include <string>
#include <string_view>
#include <vector>

namespace mdarray::test {

// Unlike a string it has no terminator or spare room, so AddressSanitizer sees any overrun.
using Text = std::vector<char>;

class Mutator {
 public:
  explicit Mutator(uint64_t seed) : random_(seed) {}

  int64_t below(int64_t limit) { return static_cast<int64_t>(random_() % limit); }
  bool oneIn(int64_t odds) { return below(odds) == 0; }

  template <class T>
  T pick(std::initializer_list<T> choices) {
    return choices.begin()[below(std::ssize(choices))];
  }

  std::string digits(int64_t most) {
    std::string text(1 + below(most), '0');
    for (char& digit : text) digit = static_cast<char>('0' + below(10));
    return text;
  }

  std::string number() {
    std::string text = pick({"", "", "-", "+"});
    if (oneIn(8)) {
      return text + pick({"inf", "Infinity", "nan", "0", "9007199254740993", "9223372036854775808",
                          "18446744073709551615", "1.7976931348623159e308", "2.47e-324",
                          "1e-9223372036854775808", "1e99999999999999999999", "16777217.0"});
    }
    text += digits(pick({1, 3, 21}));
    if (!oneIn(3)) text += '.' + digits(pick({3, 19, 40}));
    if (oneIn(4)) text += pick({"e", "e-", "E+"}) + digits(3);
    return text;
  }

  // Up to three edits, and often none.
  Text damage(std::string text) {
    static constexpr std::string_view kMarks = "\"\n\r\t ,;.#%+-eEdD09:/TZ";
    for (int64_t edits = oneIn(3) ? 0 : 1 + below(3); edits > 0; --edits) {
      const int64_t place = below(std::ssize(text) + 1);
      const int64_t kind = below(8);
      if (kind < 3) text.insert(place, 1, kMarks[below(std::ssize(kMarks))]);
      if (kind == 3) text.replace(place, 1, 1, static_cast<char>(below(256)));
      if (kind == 4) text.erase(place, 1 + below(8));
      if (kind == 5) text.resize(place);
      if (kind == 6) text.insert(place, text.substr(below(place + 1), below(40)));
      if (kind == 7) text.insert(place, below(300), kMarks[below(std::ssize(kMarks))]);
    }
    return {text.begin(), text.end()};
  }

 private:
  std::mt19937_64 random_;
};

// Each makes up one input and checks what its parser does. True if the parser accepted it.
bool fuzzNumber(Mutator& mutator);
bool fuzzCsv(Mutator& mutator);
bool fuzzMatrixMarket(Mutator& mutator);

}  // namespace mdarray::test
