// Partial loads and stores for the instruction sets that cannot mask single bytes.
#pragma once

namespace mdarray::MDARRAY_SIMD {

[[gnu::noinline]] inline Vec<uint8_t> loadBytes(const void* from, size_t count) {
  Vec<uint8_t> v{};
  std::memcpy(&v, from, count);
  return v;
}

[[gnu::noinline]] inline void storeBytes(void* to, Vec<uint8_t> v, size_t count) {
  std::memcpy(to, &v, count);
}

}  // namespace mdarray::MDARRAY_SIMD
