// Keeps helper threads off the processor of the thread that they help.
//
// In a virtual machine Linux takes an idle processor for a busy one, and so wakes a helper on the
// caller's own. The two then share it for many milliseconds while the others stay idle.
#pragma once

#include <atomic>

#if defined(__linux__)
#include <sched.h>
#endif

namespace mdarray {

class Steering {
 public:
  // Calls `confine(cpu_set_t&)` with every processor that the calling thread may use but its
  // present one, unless that is where the last caller ran too.
  template <class Confine>
  void avoidCaller([[maybe_unused]] Confine confine) {
#if defined(__linux__)
    const int processor = sched_getcpu();
    if (processor < 0 || processor == avoided_.load(std::memory_order_relaxed)) return;
    avoided_.store(processor, std::memory_order_relaxed);
    cpu_set_t others;
    if (sched_getaffinity(0, sizeof others, &others) != 0 || CPU_COUNT(&others) < 2) return;
    CPU_CLR(processor, &others);
    confine(others);
#endif
  }

  // Call this when helpers have been added.
  void reset() { avoided_.store(-1, std::memory_order_relaxed); }

 private:
  std::atomic<int> avoided_{-1};
};

}  // namespace mdarray
