// Working memory for kernels.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <new>

#include "runtime/block.h"

namespace mdarray {

// Uninitialised, 64-byte aligned bytes. Large ones come from a cache of blocks, because faulting
// in fresh pages costs more than most kernels. Throws std::bad_alloc.
class ScratchBytes {
 public:
  explicit ScratchBytes(size_t bytes);
  ScratchBytes(ScratchBytes&&) = default;
  ~ScratchBytes();

  std::byte* data() const { return data_; }

 private:
  std::unique_ptr<std::byte[]> small_;
  std::unique_ptr<Block> large_;
  std::byte* data_;
};

// `count` uninitialised elements of a trivial type.
template <class T>
class Scratch {
 public:
  explicit Scratch(int64_t count) : bytes_(byteCount(count)) {}

  T* data() const { return reinterpret_cast<T*>(bytes_.data()); }
  T& operator[](int64_t index) const { return data()[index]; }

 private:
  static size_t byteCount(int64_t count) {
    if (static_cast<uint64_t>(count) > PTRDIFF_MAX / sizeof(T)) throw std::bad_alloc();
    return static_cast<size_t>(count) * sizeof(T);
  }

  ScratchBytes bytes_;
};

// Gives the cached blocks back to the system.
void trimScratch();

}  // namespace mdarray
