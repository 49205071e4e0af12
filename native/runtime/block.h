#pragma once

#include <cstddef>
#include <span>

#include "runtime/os/pages.h"

namespace mdarray {

// Zeroed pages straight from the system, aligned for huge pages. They cost nothing until touched.
class Block {
 public:
  // Throws std::bad_alloc.
  Block(size_t bytes, bool useHugePages);
  ~Block();
  Block(const Block&) = delete;
  Block& operator=(const Block&) = delete;

  std::byte* data() const { return data_; }
  size_t size() const { return size_; }

  // Gives the pages back to the system. The addresses stay valid, and read as zeros again.
  void discard() { discard(0, size_); }

  // Fills `to`, which holds zeros, from the start of the block. Its pages stay untouched where the
  // block holds zeros too. A move discards each part of the block once that is copied.
  void copyToZeroed(std::span<std::byte> to, bool isMove);

 private:
  void discard(size_t start, size_t bytes);

  std::byte* data_;
  size_t size_;
};

using os::adviseHugePages;

}  // namespace mdarray
