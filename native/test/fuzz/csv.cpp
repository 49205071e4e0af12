// A table must read the same however it is cut into chunks, and safely if it changes meanwhile.
#include "test/check.h"
#include "test/fuzz/mutator.h"
#include "text/csv_table.h"

namespace mdarray::test {
namespace {

using namespace text;

std::string anyCell(Mutator& mutator) {
  if (!mutator.oneIn(3)) return mutator.number();
  return mutator.pick({"", "NA", "#N/A", "true", "text", "\"\"", "\"a,\"\"b\"\"\nc\"",
                       "\"1,234.5\"", "1.234.567", "\"1,5\"", "2024-02-29", "31/12/1999",
                       "1.2.2020", "12:30", "2020-01-02T03:04:05.678+01:30", "1999-12-31T23:59:59Z",
                       "\"1/2/20 3:04 PM\"", "\"5 Mar 2021\""});
}

std::string anyTable(Mutator& mutator, Dialect dialect) {
  const std::string lineEnd = mutator.pick({"\n", "\r\n", "\r"});
  std::string text;
  for (int64_t rows = mutator.below(10); rows > 0; --rows) {
    if (mutator.oneIn(10)) text += mutator.pick({"", "# a \"comment", "#comment"}) + lineEnd;
    for (int64_t column = 1; column < dialect.width; ++column) {
      text += anyCell(mutator) + dialect.delimiter;
    }
    text += anyCell(mutator);
    if (rows > 1 || mutator.oneIn(2)) text += lineEnd;
  }
  return text;
}

std::vector<ColumnPlan> anyPlans(Mutator& mutator, int64_t width) {
  std::vector<ColumnPlan> plans;
  for (int64_t column = 0; column < width; ++column) {
    plans.push_back(
        {mutator.oneIn(8) ? -1 : column,
         mutator.oneIn(2) ? CellFormat::kDouble : static_cast<CellFormat>(mutator.below(5)),
         static_cast<DecimalMark>(mutator.below(3)), static_cast<DateOrder>(mutator.below(4)),
         mutator.oneIn(8) ? kText : 0});
  }
  return plans;
}

std::vector<Chunk> cut(const Table& table, int64_t count) {
  std::vector<Chunk> chunks(count + 1);
  findChunks(table, chunks);
  return chunks;
}

struct Reading {
  Fault fault;
  std::vector<uint64_t> slots;
};

Reading read(const Table& table, std::span<const Chunk> chunks, std::span<const ColumnPlan> plans,
             int integerBits) {
  std::vector<uint64_t> slots(chunks.back().firstRow * plans.size());
  std::vector<int32_t> kinds(plans.size());
  const Output output{slots.data(), std::ssize(plans), 1, integerBits};
  const Fault fault = readRows(table, chunks, plans, output, kinds);
  check(fault.cause == CsvFault::kNone ||
            (0 <= fault.start && fault.start <= fault.end && fault.end <= std::ssize(table.text)),
        "a fault lies within the text");
  return {fault, slots};
}

void sampleAndEncode(Mutator& mutator, const Table& table) {
  std::vector<SampleFields<double>> cells(mutator.below(15));
  check(sampleCells(table, mutator.below(5), cells) <= std::ssize(cells), "the sample fits");

  std::vector<int64_t> places(mutator.below(5));
  for (int64_t& place : places) place = mutator.below(std::ssize(table.text) + 3) - 1;
  std::vector<int32_t> codes(places.size());
  std::vector<double> spans(2 * places.size());
  encodeCells(table, places, codes, spans);
  for (const double place : spans) {
    check(place >= 0 && place <= std::ssize(table.text), "a cell lies within the text");
  }
}

}  // namespace

bool fuzzCsv(Mutator& mutator) {
  const Dialect dialect{mutator.pick({',', ';', '\t', ' '}), 1 + mutator.below(4),
                        mutator.oneIn(2)};
  Text text = mutator.damage(anyTable(mutator, dialect));
  const Table table{{text.data(), text.size()}, dialect};
  const auto plans = anyPlans(mutator, dialect.width);
  const int bits = mutator.pick({8, 32, 64});
  sampleAndEncode(mutator, table);

  const auto chunks = cut(table, 2 + mutator.below(6));
  const Reading whole = read(table, cut(table, 1), plans, bits);
  const Reading inChunks = read(table, chunks, plans, bits);
  const bool isAccepted = whole.fault.cause == CsvFault::kNone;
  check(whole.fault.cause != CsvFault::kChangedText, "the passes agree on the rows");
  check(whole.fault.cause == inChunks.fault.cause && whole.fault.start == inChunks.fault.start,
        "chunks do not change the fault");
  check(!isAccepted || whole.slots == inChunks.slots, "chunks do not change the values");

  if (!text.empty()) text[mutator.below(std::ssize(text))] = mutator.pick({'"', '\n', '#', '1'});
  read(table, chunks, plans, bits);
  return isAccepted;
}

}  // namespace mdarray::test
