// OpenBLAS's threaded LU recurses with half a megabyte in every frame, which overflows the 4 MB
// stack of a JavaScript worker.
#pragma once

#include <pthread.h>

#include "runtime/function_ref.h"

namespace mdarray {

// Starts a joinable thread with a deep stack. Throws std::bad_alloc.
pthread_t startDeepThread(void* (*body)(void*), void* argument);

// Calls `body` on this thread if its stack is deep, or else on one that is and waits for it. An
// exception from `body` is rethrown here.
void runOnDeepStack(FunctionRef<void()> body);

}  // namespace mdarray
