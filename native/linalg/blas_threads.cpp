#include "linalg/blas_threads.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <bit>

#include "linalg/lapack.h"
#include "runtime/gate.h"
#include "runtime/os/libraries.h"
#include "runtime/os/threads.h"
#include "runtime/thread_pool.h"

namespace mdarray {
namespace {

constexpr size_t kMegabyte = size_t{1} << 20;
// OpenBLAS starts threads of its own even when it will run on ours.
constexpr size_t kBytesPerThread = 8 * kMegabyte;
// For its tables of jobs, which it takes from malloc.
constexpr size_t kSpareBytes = 4 * kMegabyte;

std::atomic<int> currentThreads{0};
std::atomic<int> mostThreads{1};

#if defined(MDARRAY_BLAS_BUNDLED)

constexpr size_t kBufferBytes = 33 * kMegabyte;

// OpenBLAS keeps one buffer for each thread number, mapped at its first use. Jobs that run at the
// same time need different numbers, even if they belong to different calls.
class ThreadNumbers {
 public:
  explicit ThreadNumbers(int count) {
    while (!tryTake(count)) Gate::pause();
    everTaken |= mask_;
  }
  ~ThreadNumbers() { taken &= ~mask_; }
  ThreadNumbers(const ThreadNumbers&) = delete;
  ThreadNumbers& operator=(const ThreadNumbers&) = delete;

  int operator[](int job) const { return numbers_[job]; }
  static int withBuffers() { return std::popcount(everTaken.load()); }

 private:
  // From the top, as the low numbers are also those of OpenBLAS's own, sleeping threads.
  bool tryTake(int count) {
    uint64_t others = taken;
    do {
      if (std::popcount(~others) < count) return false;
      mask_ = 0;
      for (int job = 0; job < count; ++job) {
        numbers_[job] = kMostBlasThreads - 1 - std::countl_one(others | mask_);
        mask_ |= uint64_t{1} << numbers_[job];
      }
    } while (!taken.compare_exchange_weak(others, others | mask_));
    return true;
  }

  static inline std::atomic<uint64_t> taken{0};
  static inline std::atomic<uint64_t> everTaken{0};

  uint64_t mask_ = 0;
  std::array<int, kMostBlasThreads> numbers_{};
};

void runOnThreadPool(int /*waits*/, openblas_dojob_callback run, int count, size_t jobBytes,
                     void* jobs, int context) {
  const ThreadNumbers numbers(count);
  runTogether(count, [&](int job) {
    run(numbers[job], static_cast<std::byte*>(jobs) + job * jobBytes, context);
  });
}

int threadsWithBuffers() { return ThreadNumbers::withBuffers(); }

void adoptThreads() { MDARRAY_BLAS(openblas_set_threads_callback_function)(runOnThreadPool); }

#else

constexpr size_t kBufferBytes = 129 * kMegabyte;

os::Steering steering;

int threadsWithBuffers() { return mostThreads; }

void adoptThreads() { steering.reset(); }

#endif

}  // namespace

void setBlasThreads(int count) {
  MDARRAY_BLAS(openblas_set_num_threads)(count);
  adoptThreads();
  currentThreads = count;
  mostThreads = std::max<int>(mostThreads, count);
}

int blasThreads() { return currentThreads.load(std::memory_order_relaxed); }

void steerBlasThreads() {
#if !defined(MDARRAY_BLAS_BUNDLED)
  // OpenMP builds lack it, as do systems other than Linux.
  static const auto confine = reinterpret_cast<int (*)(int, size_t, os::ProcessorSet*)>(
      os::findSymbol(openblas_get_corename(), "openblas_setaffinity"));
  if (confine == nullptr) return;
  std::optional<os::ProcessorSet> processors = steering.avoidCaller();
  if (!processors) return;
  // The last index stands for the calling thread.
  const int helpers = openblas_get_num_threads() - 1;
  for (int i = 0; i < helpers; ++i) confine(i, sizeof *processors, &*processors);
#endif
}

size_t blasAddressBytes(int callers, int threads, bool isAlone) {
  const int mapped = isAlone ? threadsWithBuffers() : 0;
  const int buffers = callers + (threads > 1 ? std::max(threads - mapped, 0) : 0);
  const int newThreads = std::max(threads - mostThreads, 0);
  return buffers * kBufferBytes + newThreads * kBytesPerThread + kSpareBytes;
}

}  // namespace mdarray
