// Background work for the whole process. It has threads of its own, so it never takes libuv's from
// the file system.
#pragma once

#include <atomic>
#include <cstdint>
#include <memory>

namespace mdarray {

class Job {
 public:
  // `cost` is a guess, in units of the time that a cheap kernel takes for one element.
  explicit Job(int64_t cost) : cost_(cost) {}
  virtual ~Job() = default;

  int64_t cost() const { return cost_; }
  bool isCancelled() const { return isCancelled_; }

  // Called once, on one of the queue's threads, unless the job is dropped. It should let the
  // exception Cancelled end its work.
  virtual void run() noexcept = 0;

 private:
  friend class JobQueue;

  const int64_t cost_;
  std::atomic<bool> isCancelled_{false};
};

// A job waits only for others of about its own cost, and those start in the order in which they
// came. The smallest run side by side, as many as threadCount(); larger ones spread over the
// threads by themselves, so they take turns. Throws std::bad_alloc if no thread can be started.
void enqueueJob(std::shared_ptr<Job> job);

// Drops a job that is waiting, and then returns true. One that is running stops at its next safe
// point, and meanwhile lets the next in line start.
bool cancelJob(Job& job);

}  // namespace mdarray
