#include "runtime/job_queue.h"

#include <algorithm>
#include <array>
#include <condition_variable>
#include <list>
#include <mutex>
#include <unordered_map>

#include "runtime/cancellation.h"
#include "runtime/os/threads.h"
#include "runtime/thread_pool.h"

namespace mdarray {
namespace {

// From about here OpenBLAS and the kernels spread over every thread.
constexpr int64_t kSmallestThreaded = 10'000;
// How many times larger the jobs of each queue are than those of the one before.
constexpr int64_t kSizeRatio = 8;
constexpr int kSizeClasses = 9;
// LAPACK keeps arrays on the stack, and some systems give a new thread very little.
constexpr size_t kStackBytes = size_t{8} << 20;
// A job keeps every core busy, and the event loop and V8's collector would queue behind it for
// whole ticks of the scheduler. A small step is enough, and leaves the job a share on a busy
// machine.
constexpr int kPrioritySteps = 5;

}  // namespace

// The jobs of one class of sizes, and the threads that run them.
class JobQueue {
 public:
  static JobQueue& of(const Job& job) {
    // Never destroyed: a job may be running while the process exits.
    static auto& queues = *new std::array<JobQueue, kSizeClasses>;
    int index = 0;
    for (int64_t least = kSmallestThreaded; job.cost() >= least && index + 1 < kSizeClasses;
         least *= kSizeRatio) {
      ++index;
    }
    return queues[index];
  }

  void push(std::shared_ptr<Job> job) {
    const std::lock_guard lock(mutex_);
    Jobs added{std::move(job)};
    places_.emplace(added.front().get(), added.begin());
    waiting_.splice(waiting_.end(), added);
    if (dispatch()) return;
    places_.erase(waiting_.back().get());
    waiting_.pop_back();
    throw std::bad_alloc();
  }

  bool cancel(Job& job) {
    const std::lock_guard lock(mutex_);
    job.isCancelled_ = true;
    const auto place = places_.extract(&job);
    if (place) waiting_.erase(place.mapped());
    dispatch();
    return !place.empty();
  }

 private:
  using Jobs = std::list<std::shared_ptr<Job>>;

  bool canStart() const {
    if (waiting_.empty()) return false;
    const int width = waiting_.front()->cost() < kSmallestThreaded ? threadCount() : 1;
    // Only one cancelled job is passed over, or those that cannot stop would pile up.
    const bool hasCancelled = std::ranges::any_of(running_, &Job::isCancelled);
    return std::ssize(running_) < width + (hasCancelled ? 1 : 0);
  }

  // Sees to it that a job which can start does. Returns false if the queue has no thread at all.
  bool dispatch() {
    if (!canStart()) return true;
    const auto serve = [](void* queue) -> void* { static_cast<JobQueue*>(queue)->serve(); };
    if (threads_ == std::ssize(running_) && os::startThread(serve, this, kStackBytes)) ++threads_;
    startable_.notify_one();
    return threads_ > 0;
  }

  [[noreturn]] void serve() {
    os::lowerThreadPriority(kPrioritySteps);
    for (;;) {
      const auto job = take();
      {
        const CancellationScope scope((*job)->isCancelled_);
        (*job)->run();
      }
      Jobs finished;  // Outlives the lock, since a job's end may unmap much memory.
      const std::lock_guard lock(mutex_);
      finished.splice(finished.end(), running_, job);
      dispatch();
    }
  }

  Jobs::iterator take() {
    std::unique_lock lock(mutex_);
    startable_.wait(lock, [this] { return canStart(); });
    const auto job = waiting_.begin();
    places_.erase(job->get());
    running_.splice(running_.end(), waiting_, job);
    dispatch();
    return job;
  }

  std::mutex mutex_;
  std::condition_variable startable_;
  Jobs waiting_;
  Jobs running_;
  std::unordered_map<const Job*, Jobs::iterator> places_;  // In waiting_.
  int threads_ = 0;
};

void enqueueJob(std::shared_ptr<Job> job) {
  startThreadPool();  // Threads that a job started would inherit its priority for good.
  JobQueue& queue = JobQueue::of(*job);
  queue.push(std::move(job));
}

bool cancelJob(Job& job) { return JobQueue::of(job).cancel(job); }

}  // namespace mdarray
