#include "linalg/blas_runtime.h"

#include <pthread.h>

#include <atomic>
#include <chrono>
#include <cstdlib>
#include <string>
#include <thread>

#include "linalg/lapack.h"
#include "runtime/affinity.h"

#if defined(__linux__)
// The bundled library leaves this one symbol without its prefix, and OpenMP builds lack it.
extern "C" [[gnu::weak, gnu::visibility("default")]] int openblas_setaffinity(int, size_t,
                                                                              cpu_set_t*);
#endif

namespace mdarray {
namespace {

// Lets in any number of calls, unless a thread has closed it to have OpenBLAS to itself.
class Gate {
 public:
  void enter() {
    for (users_++; isClosed_; users_++) {
      users_--;
      pause();
    }
  }

  void leave() { users_--; }

  void close() {
    while (isClosed_.exchange(true)) pause();
    while (users_ > 0) pause();
  }

  void open() { isClosed_ = false; }

 private:
  // Closing is rare, and a forked child could not be trusted with a lock.
  static void pause() { std::this_thread::sleep_for(std::chrono::microseconds(200)); }

  std::atomic<int> users_{0};
  std::atomic<bool> isClosed_{false};
};

Gate gate;
Steering steering;

void steerThreads() {
#if defined(__linux__)
  if (openblas_setaffinity == nullptr) return;
  steering.avoidCaller([](cpu_set_t& processors) {
    // The last index stands for the calling thread.
    const int helpers = MDARRAY_BLAS(openblas_get_num_threads)() - 1;
    for (int i = 0; i < helpers; ++i) openblas_setaffinity(i, sizeof processors, &processors);
  });
#endif
}

// Starts OpenBLAS's threads if they have been stopped, and opens the gate.
void resume(int threads) {
  MDARRAY_BLAS(openblas_set_num_threads)(threads);
  steering.reset();
  gate.open();
}

// OpenBLAS stops its threads and frees their buffers before a fork, which is how Node starts a
// child process, and at exit. A call in progress on another thread would hang or crash. Handlers
// run in the reverse of the order in which they were added, so ours come before OpenBLAS's.
bool guardProcessEvents() noexcept {
  const auto close = [] { gate.close(); };
  const auto resumeInParent = [] { resume(MDARRAY_BLAS(openblas_get_num_threads)()); };
  pthread_atfork(close, resumeInParent, [] { gate.open(); });
  std::atexit(close);
  return true;
}

[[maybe_unused]] const bool kIsGuarded = guardProcessEvents();

}  // namespace

const char* blasConfig() {
  // OpenBLAS builds this text in a static buffer on every call, so it is asked once.
  static const std::string config = MDARRAY_BLAS(openblas_get_config)();
  return config.c_str();
}

const char* blasKernel() { return MDARRAY_BLAS(openblas_get_corename)(); }

bool isBlasBundled() {
#if defined(MDARRAY_BLAS_BUNDLED)
  return true;
#else
  return false;
#endif
}

void setBlasThreads(int count) {
  gate.close();
  resume(count);
}

BlasUse::BlasUse() {
  gate.enter();
  steerThreads();
}

BlasUse::~BlasUse() { gate.leave(); }

}  // namespace mdarray
