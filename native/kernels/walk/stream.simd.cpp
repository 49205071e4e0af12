#include "kernels/walk/stream.h"

#include "simd/vec.h"

namespace mdarray::MDARRAY_SIMD {

void streamBytes(std::byte* to, const std::byte* from, size_t count) {
  size_t done = 0;
  if (reinterpret_cast<uintptr_t>(to) % kVectorBytes == 0) {
    for (; done + kVectorBytes <= count; done += kVectorBytes) {
      storeStreaming(to + done, load<Vec<uint8_t>>(from + done));
    }
  }
  if (done < count) std::memcpy(to + done, from + done, count - done);
}

}  // namespace mdarray::MDARRAY_SIMD
