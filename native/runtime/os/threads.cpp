#include "runtime/os/threads.h"

#include <pthread.h>
#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <bit>

namespace mdarray::os {

bool startThread(void* (*body)(void*), void* argument, size_t stackBytes) {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, stackBytes);
  pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
  pthread_t thread{};
  const bool hasStarted = pthread_create(&thread, &attributes, body, argument) == 0;
  pthread_attr_destroy(&attributes);
  return hasStarted;
}

#if defined(__linux__)

void lowerThreadPriority(int steps) {
  // From the process's own, since a lowered thread may have started this one.
  setpriority(PRIO_PROCESS, 0, getpriority(PRIO_PROCESS, getpid()) + steps);
}

void confine(std::thread& thread, const ProcessorSet& processors) {
  const auto set = std::bit_cast<cpu_set_t>(processors);
  pthread_setaffinity_np(thread.native_handle(), sizeof set, &set);
}

std::optional<ProcessorSet> Steering::avoidCaller() {
  const int processor = sched_getcpu();
  if (processor < 0 || processor == avoided_.load(std::memory_order_relaxed)) return std::nullopt;
  avoided_.store(processor, std::memory_order_relaxed);
  cpu_set_t others;
  if (sched_getaffinity(0, sizeof others, &others) != 0 || CPU_COUNT(&others) < 2)
    return std::nullopt;
  CPU_CLR(processor, &others);
  return std::bit_cast<ProcessorSet>(others);
}

#else

void lowerThreadPriority(int /*steps*/) {}
void confine(std::thread& /*thread*/, const ProcessorSet& /*processors*/) {}
std::optional<ProcessorSet> Steering::avoidCaller() { return std::nullopt; }

#endif

}  // namespace mdarray::os
