#include "runtime/allowance.h"

#include <algorithm>
#include <atomic>
#include <new>

#include "runtime/os/pages.h"

namespace mdarray {
namespace {

// Asking the system takes tens of microseconds, so small requests are added up to this much.
constexpr size_t kBytesPerCheck = size_t{16} << 20;
// Left to V8, which ends the process when it cannot map a page for its heap.
constexpr size_t kEngineHeadroom = size_t{32} << 20;

std::atomic<size_t> uncheckedBytes{0};
std::atomic<size_t> headroom{kEngineHeadroom};

}  // namespace

size_t availableMemory(const std::string& root) { return os::availableMemory(root, headroom); }

void requireAvailableMemory(size_t bytes) {
  if (isAddressSpaceLimited() && !os::canMap(bytes + headroom)) throw std::bad_alloc();
  if ((uncheckedBytes += bytes) < kBytesPerCheck) return;
  // The small requests that follow will not be checked.
  if (std::max(bytes, kBytesPerCheck) > availableMemory()) throw std::bad_alloc();
  uncheckedBytes = 0;
}

AddressHeadroom::AddressHeadroom(size_t bytes) : bytes_(bytes) {
  if (os::canMap(headroom += bytes)) return;
  headroom -= bytes;
  throw std::bad_alloc();
}

AddressHeadroom::~AddressHeadroom() { headroom -= bytes_; }

}  // namespace mdarray
