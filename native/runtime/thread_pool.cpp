#include "runtime/thread_pool.h"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <exception>
#include <new>
#include <thread>

#include "runtime/allowance.h"
#include "runtime/cancellation.h"
#include "runtime/team.h"

namespace mdarray {
namespace {

constexpr int64_t kTasksPerThread = 8;
constexpr std::chrono::microseconds kRetryTime{100};

// One call of parallelFor. Each thread starts on its own share of the tasks, so that a loop over
// the same data finds it in the same core's cache, and then takes what is left of the others'.
class Loop {
 public:
  Loop(int64_t count, int64_t grain, int threads, FunctionRef<void(int64_t, int64_t)> body)
      : body_(body), count_(count), threads_(threads) {
    const int64_t grains = (count + grain - 1) / grain;
    taskLength_ = grain * std::max<int64_t>(1, grains / (threads * kTasksPerThread));
    const int64_t tasks = (count + taskLength_ - 1) / taskLength_;
    for (int i = 0; i < threads; ++i) {
      shares_[i].next = tasks * i / threads;
      shares_[i].end = tasks * (i + 1) / threads;
    }
  }

  void work(int thread) noexcept {
    try {
      for (int i = 0; i < threads_; ++i) drain(shares_[(thread + i) % threads_]);
    } catch (...) {
      if (!failed_.exchange(true)) failure_ = std::current_exception();
    }
  }

  void rethrowFailure() const {
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  // Plain integers, so that the shares that are not used cost nothing to construct.
  struct alignas(64) Share {
    int64_t next;
    int64_t end;
  };

  void drain(Share& share) {
    while (!failed_.load(std::memory_order_relaxed)) {
      const int64_t task = __atomic_fetch_add(&share.next, 1, __ATOMIC_RELAXED);
      if (task >= share.end) return;
      throwIfCancelled();
      body_(task * taskLength_, std::min(count_, (task + 1) * taskLength_));
    }
  }

  FunctionRef<void(int64_t, int64_t)> body_;
  int64_t count_;
  int64_t taskLength_;
  int threads_;
  std::atomic<bool> failed_{false};
  std::exception_ptr failure_;
  Share shares_[kMaxThreads];
};

struct ThreadPool {
  // Never destroyed: another thread may be inside a kernel while the process exits.
  static ThreadPool& instance() {
    static auto& pool = *new ThreadPool;
    return pool;
  }

  std::atomic<int> size{std::min(usableProcessors(), kMaxThreads)};
  Team team;
  // For a call of runTogether that finds `team` taken, since it cannot go on alone.
  Team spareTeam;
};

}  // namespace

int threadCount() { return ThreadPool::instance().size.load(std::memory_order_relaxed); }

void setThreadCount(int count) {
  ThreadPool& pool = ThreadPool::instance();
  pool.size = std::clamp(count, 1, kMaxThreads);
  pool.team.shrink(count);
  pool.spareTeam.shrink(count);
}

int startThreadPool() {
  const int wanted = threadCount();
  const int started = ThreadPool::instance().team.grow(wanted);
  if (started < wanted) setThreadCount(started);
  return started;
}

void startSpareThreads() {
  const int wanted = threadCount();
  if (ThreadPool::instance().spareTeam.grow(wanted) < wanted) throw std::bad_alloc();
}

void parallelFor(int64_t count, int64_t grain, FunctionRef<void(int64_t, int64_t)> body) {
  if (count <= 0) return;
  grain = std::max<int64_t>(grain, 1);
  if (count <= grain) return body(0, count);
  if (const int threads = startThreadPool(); threads > 1) {
    Loop loop(count, grain, threads, body);
    const auto work = [&](int thread) { loop.work(thread); };
    if (ThreadPool::instance().team.tryRun(threads, Team::Attendance::kOptional, work)) {
      return loop.rethrowFailure();
    }
  }
  throwIfCancelled();
  body(0, count);
}

void runTogether(int count, FunctionRef<void(int)> body) {
  if (count == 1) return body(0);
  ThreadPool& pool = ThreadPool::instance();
  while (!pool.team.tryRun(count, Team::Attendance::kRequired, body) &&
         !pool.spareTeam.tryRun(count, Team::Attendance::kRequired, body)) {
    std::this_thread::sleep_for(kRetryTime);
  }
}

}  // namespace mdarray
