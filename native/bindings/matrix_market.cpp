#include "text/matrix_market.h"

#include "bindings/bindings.h"
#include "bindings/call.h"

namespace mdarray {
namespace {

// (hasIndices, hasValues, values, and if it has indices: rows, columns)
text::MatrixEntries readEntries(Call& call) {
  const bool hasIndices = call.flag();
  const bool hasValues = call.flag();
  call.require(hasIndices || hasValues, "the entries are empty");
  const ArrayView values = call.array();
  const DType dtype = values.dtype;
  call.require(values.isContiguous() && (dtype == DType::kInt64 || dtype == DType::kUint64 ||
                                         dtype == DType::kFloat64 || dtype == DType::kComplex128),
               "expected contiguous values of the widest dtype of their kind");
  const auto readIndices = [&]() -> int32_t* {
    if (!hasIndices) return nullptr;
    const auto indices = call.span<int32_t>();
    call.require(std::ssize(indices) == values.size, "expected an index for each value");
    return indices.data();
  };
  return {values.size, readIndices(), readIndices(), hasValues ? values.as<std::byte>() : nullptr,
          dtype};
}

// (entries, text, outcome, rows, columns)
void parseBinding(Call& call) {
  const text::MatrixEntries entries = readEntries(call);
  const auto bytes = call.span<const uint8_t>();
  const auto outcome = call.span<double>();
  call.require(outcome.size() == 2, "expected room for the count and the fault");
  const int64_t rows = call.integer(0, INT32_MAX);
  const int64_t columns = call.integer(0, INT32_MAX);
  const auto [found, fault] = text::parseEntries(
      entries, {reinterpret_cast<const char*>(bytes.data()), bytes.size()}, rows, columns);
  outcome[0] = static_cast<double>(found);
  outcome[1] = static_cast<double>(fault);
}

// (entries, text)
double formatBinding(Call& call) {
  const text::MatrixEntries entries = readEntries(call);
  const auto bytes = call.span<uint8_t>();
  call.require(std::ssize(bytes) / text::kLongestEntry >= entries.count, "the text may not fit");
  return static_cast<double>(text::formatEntries(reinterpret_cast<char*>(bytes.data()), entries));
}

}  // namespace

void exposeMatrixMarket(Napi::Object exports) {
  expose<parseBinding>(exports, "parseMatrixEntries");
  expose<formatBinding>(exports, "formatMatrixEntries");
}

}  // namespace mdarray
