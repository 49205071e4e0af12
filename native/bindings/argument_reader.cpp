#include "bindings/argument_reader.h"

#include <stdexcept>

namespace mdarray {
namespace {

// Far beyond any buffer, and small enough that sums over all axes cannot overflow.
constexpr int64_t kMaxReach = int64_t{1} << 52;

bool isAligned(const std::byte* data, DType dtype) {
  const int64_t alignment = itemSize(dtype) / (dtype >= DType::kComplex64 ? 2 : 1);
  return (reinterpret_cast<uintptr_t>(data) & (alignment - 1)) == 0;
}

}  // namespace

ArgumentReader::ArgumentReader(std::span<const std::byte> numbers)
    : next_(reinterpret_cast<const double*>(numbers.data())),
      // NOLINTNEXTLINE(bugprone-sizeof-expression): the size is in bytes.
      end_(next_ + numbers.size() / sizeof(double)) {
  require(reinterpret_cast<uintptr_t>(numbers.data()) % alignof(double) == 0,
          "the argument buffer is misaligned");
}

ArrayView ArgumentReader::array() {
  const std::span<std::byte> buffer = nextMemory();
  ArrayView view = ArrayView::scalar(buffer.data(), dtype());
  const int64_t start = integer(0, kMaxReach);
  const auto rank = static_cast<int>(integer(0, kMaxRank));
  // Empty axes count as 1 here, so that no product of lengths can overflow later.
  double bulk = 1;
  int64_t low = 0;
  int64_t high = 1;
  for (int i = 0; i < rank; ++i) {
    const int64_t length = integer(0, kMaxElements);
    const int64_t stride = integer(-kMaxReach, kMaxReach);
    bulk *= static_cast<double>(std::max<int64_t>(length, 1));
    require(bulk <= kMaxElements, "the array has too many elements");
    view.append({length, length > 1 ? stride : 0});
    if (length <= 1) continue;
    require(static_cast<double>(length - 1) * static_cast<double>(std::abs(stride)) <= kMaxReach,
            "the array lies outside its buffer");
    (stride < 0 ? low : high) += (length - 1) * stride;
  }
  if (view.size == 0) return view;
  const int64_t item = itemSize(view.dtype);
  require(start + low * item >= 0 && start + high * item <= static_cast<int64_t>(buffer.size()),
          "the array lies outside its buffer");
  view.data += start;
  require(isAligned(view.data, view.dtype), "the array is misaligned");
  return view;
}

ArrayView ArgumentReader::shape() {
  ArrayView shape = ArrayView::scalar(nullptr, DType::kBool);
  int64_t bulk = 1;
  for (int64_t axes = integer(0, kMaxRank); axes > 0; --axes) {
    const int64_t length = integer(0, kMaxElements / bulk);
    bulk *= std::max<int64_t>(length, 1);
    shape.append({length, 0});
  }
  return shape;
}

std::byte* ArgumentReader::elements(DType dtype, int64_t count) {
  const std::span<std::byte> buffer = nextMemory();
  const int64_t start = integer(0, kMaxReach);
  require(start + count * itemSize(dtype) <= std::ssize(buffer),
          "the array lies outside its buffer");
  require(isAligned(buffer.data() + start, dtype), "the array is misaligned");
  return buffer.data() + start;
}

void refuse(const char* message) { throw std::invalid_argument(message); }

}  // namespace mdarray
