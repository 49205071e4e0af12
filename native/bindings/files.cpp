#include "bindings/contract.h"
#include "kernels/rearrange/byte_order.h"
#include "runtime/file_range.h"

namespace mdarray::bindings {

ReadOutcome ReadRangeCall::run() const {
  return readFileRange(static_cast<int>(descriptor), position, bytes);
}

void ReserveRangeCall::run() const {
  reserveFileRange(static_cast<int>(descriptor), position, std::ssize(bytes));
}

void SwapBytesCall::run() const {
  const size_t width = size_t{1} << log2ItemSize;
  require(bytes.size() % width == 0, "expected whole elements");
  swapBytes(reinterpret_cast<std::byte*>(bytes.data()), bytes.size(), width);
}

}  // namespace mdarray::bindings
