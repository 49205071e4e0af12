// The one thread pool of the process, shared by every JavaScript environment.
#pragma once

#include <cstdint>

#include "contract/runtime.h"
#include "runtime/function_ref.h"

namespace mdarray {

// How many threads, the caller's included, work on one call.
int threadCount();
void setThreadCount(int count);

// Starts the threads now, which the first parallel call does otherwise. Returns threadCount(),
// which it lowers if the system has no more threads to give.
int startThreadPool();

// Makes sure that runTogether can be called inside parallelFor. Throws std::bad_alloc.
void startSpareThreads();

// Calls `body(begin, end)` on disjoint ranges that cover [0, count), each a multiple of `grain`
// long but for the last, and returns when all are done. The caller works too, and works alone if
// there is only one grain or the pool is taken, so calls may nest. Where the ranges are cut depends
// on the number of threads: a result must not. An exception from `body` is rethrown here. Before
// each range is a safe point; see runtime/cancellation.h.
void parallelFor(int64_t count, int64_t grain, FunctionRef<void(int64_t, int64_t)> body);

// Calls `body(i)` for each i below `count`, all at the same time, so that they may wait for each
// other. `count` is at most what startThreadPool has returned. `body` must not throw or nest.
void runTogether(int count, FunctionRef<void(int)> body);

}  // namespace mdarray
