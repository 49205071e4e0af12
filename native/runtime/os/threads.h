// What std::thread lacks: a thread's stack, its priority and its processors.
#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <thread>

namespace mdarray::os {

// Returns false if the system has no thread to give. Nothing waits for the thread to end.
bool startThread(void* (*body)(void*), void* argument, size_t stackBytes);

// Puts the calling thread `steps` below the process, where a thread has a priority of its own.
void lowerThreadPriority(int steps);

// In the system's own form.
struct ProcessorSet {
  uint64_t bits[16];
};

void confine(std::thread& thread, const ProcessorSet& processors);

// Keeps helper threads off the processor of the thread that they help.
//
// In a virtual machine Linux takes an idle processor for a busy one, and so wakes a helper on the
// caller's own. The two then share it for many milliseconds while the others stay idle.
class Steering {
 public:
  // Every processor that the calling thread may use but its present one. Nothing if the last caller
  // ran there too, or if the system needs no steering.
  std::optional<ProcessorSet> avoidCaller();

  // Call this when helpers have been added.
  void reset() { avoided_.store(-1, std::memory_order_relaxed); }

 private:
  std::atomic<int> avoided_{-1};
};

}  // namespace mdarray::os
