#include "runtime/cancellation.h"

namespace mdarray {
namespace {

thread_local const std::atomic<bool>* currentFlag = nullptr;

}  // namespace

CancellationScope::CancellationScope(const std::atomic<bool>& flag) { currentFlag = &flag; }

CancellationScope::~CancellationScope() { currentFlag = nullptr; }

void throwIfCancelled() {
  if (currentFlag != nullptr && currentFlag->load(std::memory_order_relaxed)) throw Cancelled();
}

}  // namespace mdarray
