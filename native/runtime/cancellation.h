// Lets work on a background thread stop early, once nobody waits for it.
#pragma once

#include <atomic>
#include <exception>

namespace mdarray {

struct Cancelled : std::exception {
  const char* what() const noexcept override { return "the call was cancelled"; }
};

// While one lives, the work on its thread answers to `flag`.
class CancellationScope {
 public:
  explicit CancellationScope(const std::atomic<bool>& flag);
  ~CancellationScope();
  CancellationScope(const CancellationScope&) = delete;
  CancellationScope& operator=(const CancellationScope&) = delete;
};

// A safe point: throws Cancelled if this thread's flag is set. Only the outputs of the call may be
// left half written, and no frame of OpenBLAS may be on the stack.
void throwIfCancelled();

}  // namespace mdarray
