#include <algorithm>
#include <vector>

#include "bindings/contract.h"
#include "text/csv_table.h"

namespace mdarray::bindings {
namespace {

using namespace text;

Table tableOf(const CsvTable& given) {
  return {{reinterpret_cast<const char*>(given.text.data()), given.text.size()},
          {static_cast<char>(given.delimiter), given.width, given.keepsEmptyRows}};
}

// Copies, so that what is checked is what is used.
template <template <class> class Fields, class T>
std::vector<Fields<T>> copyOf(std::span<const T> numbers) {
  const auto list = asFields<Fields<T>>(numbers);
  return {list.begin(), list.end()};
}

std::vector<Chunk> checkedChunks(std::span<const int64_t> numbers, int64_t size) {
  std::vector<Chunk> chunks = copyOf<ChunkFields>(numbers);
  Chunk previous{0, 0};
  for (const Chunk& chunk : chunks) {
    require(
        chunk.start >= previous.start && chunk.start <= size && chunk.firstRow >= previous.firstRow,
        "the chunks are out of order");
    previous = chunk;
  }
  require(!chunks.empty(), "expected chunks");
  return chunks;
}

std::vector<ColumnPlan> checkedPlans(std::span<const int32_t> numbers, int64_t targets) {
  std::vector<ColumnPlan> plans;
  for (const PlanFields<int32_t>& plan : copyOf<PlanFields>(numbers)) {
    require(plan.target < targets, "a column is out of range");
    plans.push_back({plan.target, CellFormat(plan.format), DecimalMark(plan.mark),
                     DateOrder(plan.order), plan.refusedKinds});
  }
  require(!plans.empty(), "expected columns");
  return plans;
}

}  // namespace

double SampleCsvCall::run() const {
  return sampleCells(tableOf(table), rows, asFields<SampleFields<double>>(cells));
}

double ChunkCsvCall::run() const {
  const std::span<Chunk> out = asFields<Chunk>(chunks);
  require(out.size() >= 2, "expected room for two chunks");
  // Not in `out`, which another thread could change.
  std::vector<Chunk> found(out.size());
  findChunks(tableOf(table), found);
  std::ranges::copy(found, out.begin());
  return found.back().firstRow;
}

CsvFault ParseCsvCall::run() const {
  const auto parts = checkedChunks(chunks, std::ssize(table.text));
  const auto columns = checkedPlans(plans, targets);
  const auto place = asFields<FaultFields<double>>(fault);
  const int64_t rows = parts.back().firstRow;
  const bool isWide =
      out.dtype == DType::kFloat64 || out.dtype == DType::kInt64 || out.dtype == DType::kUint64;
  require(isWide && out.isContiguous() && (targets == 0 || rows <= out.size / targets) &&
              kinds.size() == columns.size() && place.size() == 1,
          "the outputs do not fit the table");
  const Output output{out.as<uint64_t>(), isByColumn ? 1 : targets, isByColumn ? rows : 1,
                      integerBits};
  const Fault first = readRows(tableOf(table), parts, columns, output, kinds);
  place[0].start = first.start;
  place[0].end = first.end;
  place[0].column = first.column;
  return first.cause;
}

double EncodeCsvCall::run() const {
  require(codes.size() == places.size() && spans.size() == 2 * places.size(),
          "the outputs do not fit the column");
  return encodeCells(tableOf(table), places, codes, spans);
}

}  // namespace mdarray::bindings
