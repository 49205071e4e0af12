// Entries that are accepted must lie within the matrix, and survive being written and read again.
#include "text/matrix_market.h"

#include <algorithm>

#include "test/check.h"
#include "test/fuzz/mutator.h"

namespace mdarray::test {
namespace {

constexpr int64_t kSide = 5'000'000;

struct Form {
  DType dtype;
  bool hasIndices;
  int numbers;  // In each value: none for a pattern, and two for a complex one.
};

struct Entries {
  Entries(Form form, int64_t count)
      : rows(form.hasIndices ? count : 0),
        columns(rows.size()),
        values(form.numbers * count),
        view{count, rows.data(), columns.data(), reinterpret_cast<std::byte*>(values.data()),
             form.dtype} {}

  std::vector<int32_t> rows;
  std::vector<int32_t> columns;
  std::vector<uint64_t> values;
  text::MatrixEntries view;
};

std::string anyBody(Mutator& mutator, Form form) {
  const bool isInteger = form.dtype == DType::kInt64 || form.dtype == DType::kUint64;
  const std::string lineEnd = mutator.pick({"\n", "\r\n", " % a comment\n", "\n\n  "});
  const auto index = [&] { return std::to_string(1 + mutator.below(kSide)) + ' '; };
  std::string text;
  for (int64_t lines = mutator.below(8); lines > 0; --lines) {
    for (int i = 0; form.hasIndices && i < 2; ++i) text += index();
    for (int i = 0; i < form.numbers; ++i) {
      if (i > 0) text += '\t';
      text += mutator.oneIn(20) ? mutator.pick({"1.5D+03", "1.5-103", "3.0", "3e+00"})
              : isInteger       ? mutator.digits(19)
                                : mutator.number();
    }
    text += lineEnd;
  }
  // Now and then, enough for several threads.
  const bool isLong = !text.empty() && mutator.oneIn(2000);
  while (isLong && text.size() < 300'000) text += text;
  return text;
}

void checkRoundTrip(Form form, const Entries& entries) {
  Text written(entries.view.count * text::kLongestEntry);
  written.resize(text::formatEntries(written.data(), entries.view));
  const Entries again(form, entries.view.count);
  const auto [found, fault] = text::parseEntries(again.view, written, kSide, kSide);
  check(found == entries.view.count && fault == -1, "what is written can be read");
  check(again.rows == entries.rows && again.columns == entries.columns &&
            again.values == entries.values,
        "what is written reads back the same");
}

}  // namespace

bool fuzzMatrixMarket(Mutator& mutator) {
  const Form form = mutator.pick<Form>({{DType::kFloat64, true, 0},
                                        {DType::kFloat64, true, 1},
                                        {DType::kFloat64, false, 1},
                                        {DType::kInt64, true, 1},
                                        {DType::kUint64, false, 1},
                                        {DType::kComplex128, true, 2}});
  const Text body = mutator.damage(anyBody(mutator, form));
  const int64_t count = text::parseEntries(Entries(form, 0).view, body, kSide, kSide).found;
  const Entries entries(form, count);
  const auto [found, fault] = text::parseEntries(entries.view, body, kSide, kSide);
  check(found == count && fault >= -1 && fault < std::ssize(body), "a fault lies within the text");
  if (fault >= 0) return false;

  const auto isInside = [](int32_t index) { return index >= 0 && index < kSide; };
  check(
      std::ranges::all_of(entries.rows, isInside) && std::ranges::all_of(entries.columns, isInside),
      "indices lie within the matrix");
  if (count > 0) checkRoundTrip(form, entries);
  return true;
}

}  // namespace mdarray::test
