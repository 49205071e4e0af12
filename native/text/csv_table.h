// The passes over a delimited table. Places are offsets into its text, which may change meanwhile.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "text/csv_value.h"

namespace mdarray::text {

struct Table {
  std::string_view text;
  Dialect dialect;

  Cursor cursor(int64_t from, int64_t to) const {
    return {text.data() + from, text.data() + to, dialect};
  }
  Cursor cursor(int64_t from) const { return cursor(from, std::ssize(text)); }
  int64_t placeOf(const char* at) const { return at - text.data(); }
};

// Whole rows that one thread can read. A list of them is closed by one that marks the end.
using Chunk = ChunkFields<int64_t>;

struct ColumnPlan {
  int64_t target;  // The column of the output, or -1 to pass over it.
  CellFormat format;
  DecimalMark mark;
  DateOrder order;
  int32_t refusedKinds;
};

struct Output {
  uint64_t* slots;
  int64_t rowStride;
  int64_t columnStride;
  int integerBits;
};

struct Fault {
  CsvFault cause = CsvFault::kNone;
  int64_t start = INT64_MAX;
  int64_t end = 0;
  int64_t column = 0;
};

// Describes the cells of the first `rows` rows, as far as there is room, and returns their count.
int64_t sampleCells(const Table& table, int64_t rows, std::span<SampleFields<double>> cells);

// Cuts the text into chunks of about one size. `chunks` has at least two.
void findChunks(const Table& table, std::span<Chunk> chunks);

// Fills the output and the kinds of each column, and returns the first fault.
Fault readRows(const Table& table, std::span<const Chunk> chunks, std::span<const ColumnPlan> plans,
               const Output& output, std::span<int32_t> kinds);

// Numbers the distinct cells at `places` as they come, with -1 for none. Writes the start and end
// of each to `spans`, which has room for all, and returns their count.
int64_t encodeCells(const Table& table, std::span<const int64_t> places, std::span<int32_t> codes,
                    std::span<double> spans);

}  // namespace mdarray::text
