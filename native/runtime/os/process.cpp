#include "runtime/os/process.h"

#include <pthread.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>

namespace mdarray::os {

void addForkHandlers(void (*before)(), void (*inParent)(), void (*inChild)()) {
  pthread_atfork(before, inParent, inChild);
}

#if defined(__GLIBC__)

namespace {

int exitStatus = EXIT_SUCCESS;
bool (*tryStopAtExit)() = nullptr;

// This runs after the handlers of `atexit`, and before the destructors of the addon's libraries.
[[gnu::destructor]] void exitUnlessIdle() {
  if (tryStopAtExit == nullptr || tryStopAtExit()) return;
  static_cast<void>(std::fflush(nullptr));
  _exit(exitStatus);
}

}  // namespace

void guardExit(bool (*tryStop)(), void (* /*stop*/)()) {
  tryStopAtExit = tryStop;
  on_exit([](int status, void*) { exitStatus = status; }, nullptr);
}

#else

void guardExit(bool (* /*tryStop*/)(), void (*stop)()) { std::atexit(stop); }

#endif

}  // namespace mdarray::os
