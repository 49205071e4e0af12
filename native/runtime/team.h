// Threads that help one caller at a time.
#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <cstdint>
#include <mutex>
#include <thread>
#include <vector>

#include "runtime/function_ref.h"
#include "runtime/os/threads.h"

namespace mdarray {

// Its threads never end, so a team must never be destroyed.
class Team {
 public:
  // Takes the number of the thread that runs it, from 0 for the caller. Must not throw.
  using Work = FunctionRef<void(int)>;

  enum class Attendance {
    kOptional,  // A helper that wakes after the caller has finished does nothing.
    kRequired,  // Every thread runs the work once, all at the same time.
  };

  // Starts helpers until there are `threads` with the caller, or the system has no more to give.
  // Returns how many there are then, up to `threads`.
  int grow(int threads);

  // Lets the helpers past `threads` sleep apart, or every call would pay for waking them. A call
  // that wants more brings them back.
  void shrink(int threads);

  // Runs `work` on up to `threads` threads, and waits for those that took part. Returns false,
  // having done nothing, if another call has the team or required threads cannot be started.
  bool tryRun(int threads, Attendance attendance, Work work);

 private:
  struct Call;

  void publish(Call& call);
  void retire(const Call& call);
  void steerHelpers();
  [[noreturn]] void serve(int thread);
  bool spinPast(uint64_t seen, std::chrono::microseconds time) const;
  void sleepPast(uint64_t seen);
  void sleepWhileSurplus(int thread);

  std::atomic<bool> isTaken_{false};
  std::atomic<int> size_{1};
  std::mutex growing_;
  std::vector<std::thread> helpers_;  // Guarded by growing_.
  os::Steering steering_;

  alignas(64) std::atomic<uint64_t> epoch_{0};
  std::atomic<Call*> call_{nullptr};
  std::atomic<int> active_{1};  // The threads from this number on are surplus.
  std::atomic<int> joined_{0};
  std::atomic<int> sleepers_{0};
  std::mutex sleeping_;
  std::condition_variable wake_;
  std::condition_variable reactivate_;
};

}  // namespace mdarray
