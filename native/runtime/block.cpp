#include "runtime/block.h"

#include <algorithm>
#include <cstring>
#include <new>

#include "runtime/allowance.h"
#include "runtime/thread_pool.h"

namespace mdarray {

Block::Block(size_t bytes, bool useHugePages) {
  requireAvailableMemory(bytes);
  size_ = os::wholePages(std::max<size_t>(bytes, 1));
  data_ = os::mapPages(size_);
  if (data_ == nullptr) throw std::bad_alloc();
  if (useHugePages) adviseHugePages(data_, size_);
}

Block::~Block() { os::unmapPages(data_, size_); }

void Block::discard(size_t start, size_t bytes) {
  if (!os::discardPages(data_ + start, bytes)) std::memset(data_ + start, 0, bytes);
}

void Block::copyToZeroed(std::span<std::byte> to, bool isMove) {
  parallelFor(std::ssize(to), os::kHugePageBytes, [&](size_t begin, size_t end) {
    for (size_t start = begin; start < end; start += os::kHugePageBytes) {
      const std::byte* part = data_ + start;
      const size_t bytes = std::min(os::kHugePageBytes, end - start);
      const bool isZero = part[0] == std::byte{0} && std::memcmp(part, part + 1, bytes - 1) == 0;
      if (!isZero) std::memmove(to.data() + start, part, bytes);
      if (isMove) discard(start, os::wholePages(bytes));
    }
  });
}

}  // namespace mdarray
