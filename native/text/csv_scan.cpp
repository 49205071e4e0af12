// The passes that find rows and cells.
#include <cstring>
#include <string>
#include <unordered_map>
#include <vector>

#include "runtime/thread_pool.h"
#include "text/csv_table.h"

namespace mdarray::text {
namespace {

const char* findByte(const char* first, const char* last, char byte) {
  const void* found = first == last ? nullptr : std::memchr(first, byte, last - first);
  return found ? static_cast<const char*>(found) : last;
}

struct Count {
  int64_t rows = 0;
  int64_t end = 0;
  bool isSound = true;
};

// Counts the rows that start in [from, to), and looks no further than `limit` for their ends.
Count countRows(const Table& table, int64_t from, int64_t to, int64_t limit) {
  Count count;
  Cursor cursor = table.cursor(from, to);
  const char* last = table.text.data() + to;
  const char* ahead[] = {nullptr, nullptr, nullptr};
  const auto next = [&](int which) {
    if (!ahead[which] || ahead[which] < cursor.at) {
      ahead[which] = findByte(cursor.at, last, "\n\r\""[which]);
    }
    return ahead[which];
  };
  while (cursor.findRow()) {
    ++count.rows;
    const char* lineEnd = std::min(next(0), next(1));
    if (next(2) >= lineEnd) {
      cursor.at = std::max(lineEnd, cursor.at + 1);
      continue;
    }
    Cursor row = table.cursor(table.placeOf(cursor.at), limit);
    After after;
    for (Cell cell; (after = row.readCell(cell)) == After::kCell;) continue;
    if (after == After::kBadQuote) return {count.rows, limit, false};
    if (row.at > last) return {count.rows, table.placeOf(row.at), true};
    cursor.at = std::max(row.at, cursor.at + 1);
  }
  count.end = to;
  return count;
}

}  // namespace

int64_t sampleCells(const Table& table, int64_t rows, std::span<SampleFields<double>> cells) {
  Cursor cursor = table.cursor(0);
  size_t next = 0;
  for (After after = After::kRow; rows-- > 0 && after == After::kRow && cursor.findRow();) {
    const int64_t row = table.placeOf(cursor.at);
    do {
      if (next == cells.size()) return next;
      Cell cell;
      after = cursor.readCell(cell);
      const int64_t start = table.placeOf(cell.text.data());
      SampleFields<double>& sample = cells[next++];
      sample.rowStart = row;
      sample.start = start;
      sample.end = start + cell.text.size();
      sample.kinds = interpret(cell, DecimalMark::kUnknown, DateOrder::kUnknown).kinds;
    } while (after == After::kCell);
  }
  return next;
}

// Each chunk is counted on the guess that its first line break is outside quotes. Where the chunk
// before it shows the guess to be wrong, it is counted again.
void findChunks(const Table& table, std::span<Chunk> chunks) {
  const int64_t size = std::ssize(table.text);
  const int64_t count = std::ssize(chunks) - 1;
  std::vector<int64_t> guesses(count + 1, size);
  guesses[0] = 0;
  for (int64_t i = 1; i < count; ++i) {
    const auto from = table.text.begin() + std::max(guesses[i - 1], size / count * i);
    guesses[i] = std::find_if(from, table.text.end(), isLineEnd) - table.text.begin();
  }
  std::vector<Count> counts(count);
  parallelFor(count, 1, [&](int64_t begin, int64_t end) {
    for (int64_t i = begin; i < end; ++i) {
      counts[i] = countRows(table, guesses[i], guesses[i + 1], guesses[i + 1]);
    }
  });
  chunks[0] = {0, 0};
  for (int64_t i = 0; i < count; ++i) {
    const int64_t start = chunks[i].start;
    if (start != guesses[i] || !counts[i].isSound) {
      counts[i] = countRows(table, start, std::max(start, guesses[i + 1]), size);
    }
    chunks[i + 1] = {counts[i].end, chunks[i].firstRow + counts[i].rows};
  }
}

int64_t encodeCells(const Table& table, std::span<const int64_t> places, std::span<int32_t> codes,
                    std::span<double> spans) {
  std::unordered_map<std::string, int32_t> known;
  std::string key;
  for (size_t row = 0; row < places.size(); ++row) {
    const int64_t place = *static_cast<const volatile int64_t*>(&places[row]);
    if (place < 0 || place > std::ssize(table.text)) {
      codes[row] = -1;
      continue;
    }
    Cell cell;
    table.cursor(place).readCell(cell);
    key.clear();
    for (size_t i = 0; i < cell.text.size(); ++i) {
      key += cell.text[i];
      i += cell.isQuoted && cell.text[i] == '"';
    }
    const auto [entry, isNew] = known.try_emplace(key, static_cast<int32_t>(known.size()));
    codes[row] = entry->second;
    if (!isNew) continue;
    const int64_t start = table.placeOf(cell.text.data());
    spans[2 * known.size() - 2] = start;
    spans[2 * known.size() - 1] = start + cell.text.size();
  }
  return std::ssize(known);
}

}  // namespace mdarray::text
