#include "runtime/os/pages.h"

#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>

namespace mdarray::os {
namespace {

size_t roundUp(size_t value, size_t unit) { return (value + unit - 1) / unit * unit; }

void* map(void* address, size_t bytes, int flags) {
  return mmap(address, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | flags, -1, 0);
}

size_t bytesBeforeHugePage(const void* data) {
  return -reinterpret_cast<uintptr_t>(data) % kHugePageBytes;
}

}  // namespace

size_t wholePages(size_t bytes) { return roundUp(bytes, sysconf(_SC_PAGESIZE)); }

std::byte* mapPages(size_t bytes) {
  void* mapping = map(nullptr, bytes + kHugePageBytes, 0);
  if (mapping == MAP_FAILED) return nullptr;
  const size_t lead = bytesBeforeHugePage(mapping);
  std::byte* data = static_cast<std::byte*>(mapping) + lead;
  if (lead > 0) munmap(mapping, lead);
  munmap(data + bytes, kHugePageBytes - lead);
  return data;
}

void unmapPages(std::byte* data, size_t bytes) { munmap(data, bytes); }

bool canMap(size_t bytes) {
  void* mapping = map(nullptr, bytes, 0);
  return mapping != MAP_FAILED && munmap(mapping, bytes) == 0;
}

bool discardPages(std::byte* data, size_t bytes) {
#if defined(__linux__)
  return madvise(data, bytes, MADV_DONTNEED) == 0;
#else
  return map(data, bytes, MAP_FIXED) != MAP_FAILED;
#endif
}

void adviseHugePages([[maybe_unused]] void* data, [[maybe_unused]] size_t bytes) {
#if defined(MADV_HUGEPAGE)
  const size_t lead = bytesBeforeHugePage(data);
  if (bytes < lead + kHugePageBytes) return;
  madvise(static_cast<std::byte*>(data) + lead, (bytes - lead) / kHugePageBytes * kHugePageBytes,
          MADV_HUGEPAGE);
#endif
}

}  // namespace mdarray::os
