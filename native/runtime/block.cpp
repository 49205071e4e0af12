#include "runtime/block.h"

#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <new>

#include "runtime/allowance.h"
#include "runtime/thread_pool.h"

namespace mdarray {
namespace {

constexpr size_t kHugePage = size_t{2} << 20;

size_t roundUp(size_t value, size_t unit) { return (value + unit - 1) / unit * unit; }

size_t pageSize() { return static_cast<size_t>(sysconf(_SC_PAGESIZE)); }

void* mapPages(void* address, size_t bytes, int flags) {
  return mmap(address, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | flags, -1, 0);
}

}  // namespace

Block::Block(size_t bytes, bool useHugePages) {
  requireAvailableMemory(bytes);
  size_ = roundUp(std::max<size_t>(bytes, 1), pageSize());
  void* mapping = mapPages(nullptr, size_ + kHugePage, 0);
  if (mapping == MAP_FAILED) throw std::bad_alloc();
  const auto address = reinterpret_cast<uintptr_t>(mapping);
  const size_t lead = roundUp(address, kHugePage) - address;
  data_ = static_cast<std::byte*>(mapping) + lead;
  if (lead > 0) munmap(mapping, lead);
  munmap(data_ + size_, kHugePage - lead);
  if (useHugePages) adviseHugePages(data_, size_);
}

Block::~Block() { munmap(data_, size_); }

void Block::discard(size_t start, size_t bytes) {
#if defined(__linux__)
  const bool zeroed = madvise(data_ + start, bytes, MADV_DONTNEED) == 0;
#else
  const bool zeroed = mapPages(data_ + start, bytes, MAP_FIXED) != MAP_FAILED;
#endif
  if (!zeroed) std::memset(data_ + start, 0, bytes);
}

void Block::copyToZeroed(std::span<std::byte> to, bool isMove) {
  parallelFor(std::ssize(to), kHugePage, [&](size_t begin, size_t end) {
    for (size_t start = begin; start < end; start += kHugePage) {
      const std::byte* part = data_ + start;
      const size_t bytes = std::min(kHugePage, end - start);
      const bool isZero = part[0] == std::byte{0} && std::memcmp(part, part + 1, bytes - 1) == 0;
      if (!isZero) std::memmove(to.data() + start, part, bytes);
      if (isMove) discard(start, roundUp(bytes, pageSize()));
    }
  });
}

void adviseHugePages([[maybe_unused]] void* data, [[maybe_unused]] size_t bytes) {
#if defined(MADV_HUGEPAGE)
  const auto address = reinterpret_cast<uintptr_t>(data);
  const size_t lead = roundUp(address, kHugePage) - address;
  if (bytes < lead + kHugePage) return;
  madvise(static_cast<std::byte*>(data) + lead, (bytes - lead) / kHugePage * kHugePage,
          MADV_HUGEPAGE);
#endif
}

}  // namespace mdarray
