// The passes over a CSV file. Every call starts with (text, delimiter, width, keepsEmptyRows).
#include <cstring>
#include <vector>

#include "bindings/bindings.h"
#include "bindings/task.h"
#include "text/csv_table.h"

namespace mdarray {
namespace {

using namespace text;

constexpr size_t kPlanFields = 5;

Table readTable(Frame& frame) {
  const auto bytes = frame.span<const uint8_t>();
  return {{reinterpret_cast<const char*>(bytes.data()), bytes.size()},
          {static_cast<char>(frame.integer(1, 127)), frame.integer(0, INT32_MAX), frame.flag()}};
}

// Copies, so that what is checked is what is used.
template <class T>
std::vector<T> readList(Frame& frame) {
  const auto list = frame.span<const T>();
  return {list.begin(), list.end()};
}

std::vector<Chunk> readChunks(Frame& frame, int64_t size) {
  const auto numbers = readList<int64_t>(frame);
  std::vector<Chunk> chunks;
  Chunk previous{0, 0};
  for (size_t i = 0; i + 1 < numbers.size(); i += 2) {
    const Chunk chunk{numbers[i], numbers[i + 1]};
    Frame::require(
        chunk.start >= previous.start && chunk.start <= size && chunk.firstRow >= previous.firstRow,
        "the chunks are out of order");
    chunks.push_back(previous = chunk);
  }
  Frame::require(!chunks.empty(), "expected chunks");
  return chunks;
}

std::vector<ColumnPlan> readPlans(Frame& frame, int64_t targets) {
  const auto numbers = readList<int32_t>(frame);
  std::vector<ColumnPlan> plans;
  for (size_t i = 0; i + kPlanFields <= numbers.size(); i += kPlanFields) {
    Frame::require(numbers[i] < targets, "a column is out of range");
    plans.push_back({numbers[i], Slot{numbers[i + 1]}, DecimalMark{numbers[i + 2]},
                     DateOrder{numbers[i + 3]}, numbers[i + 4]});
  }
  Frame::require(!plans.empty(), "expected columns");
  return plans;
}

// (rows, cells)
double sampleCsv(Frame& frame) {
  const Table table = readTable(frame);
  const int64_t rows = frame.integer(0, INT32_MAX);
  return sampleCells(table, rows, frame.span<double>());
}

// (chunks) gives the count of rows.
double chunkCsv(Frame& frame) {
  const Table table = readTable(frame);
  const auto numbers = frame.span<int64_t>();
  Frame::require(numbers.size() >= 4, "expected room for two chunks");
  std::vector<Chunk> chunks(numbers.size() / 2);
  findChunks(table, chunks);
  std::memcpy(numbers.data(), chunks.data(), chunks.size() * sizeof(Chunk));
  return chunks.back().firstRow;
}

// (chunks, targets, plans, isByColumn, integerBits, output, kinds, fault) gives the fault's cause.
double parseCsv(Frame& frame) {
  const Table table = readTable(frame);
  const auto chunks = readChunks(frame, std::ssize(table.text));
  const int64_t rows = chunks.back().firstRow;
  const int64_t targets = frame.integer(0, INT32_MAX);
  const auto plans = readPlans(frame, targets);
  const bool isByColumn = frame.flag();
  const auto integerBits = static_cast<int>(frame.integer(1, 64));
  const ArrayView out = frame.array();
  const auto kinds = frame.span<int32_t>();
  const auto place = frame.span<double>();
  const bool isWide =
      out.dtype == DType::kFloat64 || out.dtype == DType::kInt64 || out.dtype == DType::kUint64;
  Frame::require(isWide && out.isContiguous() && (targets == 0 || rows <= out.size / targets) &&
                     kinds.size() == plans.size() && place.size() == 3,
                 "the outputs do not fit the table");
  const Output output{out.as<uint64_t>(), isByColumn ? 1 : targets, isByColumn ? rows : 1,
                      integerBits};
  const Fault fault = readRows(table, chunks, plans, output, kinds);
  place[0] = fault.start;
  place[1] = fault.end;
  place[2] = fault.column;
  return fault.cause;
}

// (places, codes, spans) gives the count of distinct cells.
double encodeCsv(Frame& frame) {
  const Table table = readTable(frame);
  const auto places = frame.span<const int64_t>();
  const auto codes = frame.span<int32_t>();
  const auto spans = frame.span<double>();
  Frame::require(codes.size() == places.size() && spans.size() == 2 * places.size(),
                 "the outputs do not fit the column");
  return encodeCells(table, places, codes, spans);
}

}  // namespace

void exposeCsv(Napi::Object exports) {
  expose<sampleCsv>(exports, "sampleCsv");
  exposeTask<chunkCsv>(exports, "chunkCsv");
  exposeTask<parseCsv>(exports, "parseCsv");
  expose<encodeCsv>(exports, "encodeCsv");
}

}  // namespace mdarray
