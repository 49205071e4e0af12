#include "text/matrix_market.h"

#include "bindings/contract.h"

namespace mdarray::bindings {
namespace {

text::MatrixEntries checked(const MatrixEntries& given) {
  const ArrayView& values = given.values;
  const DType dtype = values.dtype;
  require(given.hasIndices || given.hasValues, "the entries are empty");
  require(values.isContiguous() && (dtype == DType::kInt64 || dtype == DType::kUint64 ||
                                    dtype == DType::kFloat64 || dtype == DType::kComplex128),
          "expected contiguous values of the widest dtype of their kind");
  for (const ArrayView& indices : given.indices) {
    require(indices.dtype == DType::kInt32 && indices.isContiguous() && indices.size == values.size,
            "expected an index for each value");
  }
  const auto indices = [&](int axis) {
    return given.hasIndices ? given.indices.items[axis].as<int32_t>() : nullptr;
  };
  return {values.size, indices(0), indices(1), given.hasValues ? values.data : nullptr, dtype};
}

}  // namespace

void ParseMatrixEntriesCall::run() const {
  const auto parsed = asFields<text::ParsedEntries<double>>(outcome);
  require(parsed.size() == 1, "expected room for the count and the fault");
  const auto [found, fault] = text::parseEntries(
      checked(entries), {reinterpret_cast<const char*>(text.data()), text.size()}, rows, columns);
  parsed[0].found = static_cast<double>(found);
  parsed[0].fault = static_cast<double>(fault);
}

double FormatMatrixEntriesCall::run() const {
  require(std::ssize(text) / text::kLongestEntry >= entries.values.size, "the text may not fit");
  return text::formatEntries(reinterpret_cast<char*>(text.data()), checked(entries));
}

}  // namespace mdarray::bindings
