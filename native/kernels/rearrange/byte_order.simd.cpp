#include "kernels/rearrange/byte_order.h"

#include <utility>

#include "simd/vec.h"

namespace mdarray::MDARRAY_SIMD {
namespace {

template <size_t Width, class V, size_t... Lanes>
MDARRAY_INLINE V reverseGroups(V v, std::index_sequence<Lanes...>) {
  return __builtin_shufflevector(v, v, (Lanes ^ (Width - 1))...);
}

template <size_t Width>
MDARRAY_INLINE Vec<uint16_t> reverseEach(Vec<uint16_t> pairs) {
  // SSE2 cannot shuffle single bytes, but it can shift pairs of them and shuffle those.
  if constexpr (kVectorBytes == 16) {
    return reverseGroups<Width / 2>(pairs << 8 | pairs >> 8,
                                    std::make_index_sequence<kVectorBytes / 2>());
  }
  return bitCast<Vec<uint16_t>>(
      reverseGroups<Width>(bitCast<Vec<uint8_t>>(pairs), std::make_index_sequence<kVectorBytes>()));
}

template <size_t Width>
void reverseAll(std::byte* data, size_t bytes) {
  size_t done = 0;
  for (; done + kVectorBytes <= bytes; done += kVectorBytes) {
    const auto reversed = reverseEach<Width>(load<Vec<uint16_t>>(data + done));
    std::memcpy(data + done, &reversed, kVectorBytes);
  }
  for (; done < bytes; done += Width) {
    for (size_t i = 0; i < Width / 2; ++i) {
      const std::byte first = data[done + i];
      data[done + i] = data[done + Width - 1 - i];
      data[done + Width - 1 - i] = first;
    }
  }
}

}  // namespace

void reverseElementBytes(std::byte* data, size_t bytes, size_t width) {
  if (width == 2) return reverseAll<2>(data, bytes);
  if (width == 4) return reverseAll<4>(data, bytes);
  reverseAll<8>(data, bytes);
}

}  // namespace mdarray::MDARRAY_SIMD
