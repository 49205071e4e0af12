// Background work for the whole process. It has threads of its own, so it never takes libuv's
// from the file system, and their stacks are deep enough for LAPACK.
#pragma once

#include <functional>

namespace mdarray {

enum class JobSize {
  kSmall,  // Runs on one thread, beside as many others as threadCount() allows.
  kLarge,  // Spreads over every thread by itself, so it runs alone.
};

// Jobs start in the order in which they came, and must not throw. Throws std::bad_alloc if no
// thread can be started.
void enqueueJob(JobSize size, std::function<void()> job);

}  // namespace mdarray
