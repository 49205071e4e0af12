#include "runtime/team.h"

#include <algorithm>
#include <chrono>
#include <cstdlib>

#include "runtime/os/processor.h"

namespace mdarray {
namespace {

// Waking a thread costs more than a mid-sized kernel, so a helper stays awake long enough to catch
// the next call of a loop, even across a minor collection.
constexpr std::chrono::microseconds kSpinTime{300};
// A factorization works alone for longer between its calls, and each must wait for every helper.
constexpr std::chrono::microseconds kSpinTimeIfRequired{1000};
constexpr int kSpinsPerYield = 64;

template <class Condition>
void spinUntil(Condition isMet) {
  for (unsigned spins = 1; !isMet(); ++spins) {
    spins % kSpinsPerYield == 0 ? std::this_thread::yield() : os::relax();
  }
}

// A thread's first allocation may reserve 64 MB of addresses for it. That must not happen later,
// out of the room that was checked for OpenBLAS.
void claimAllocatorArena() {
  void* volatile memory = std::malloc(1);
  std::free(memory);
}

}  // namespace

struct Team::Call {
  Work work;
  int threads;
  Attendance attendance;
  uint64_t epoch;
  std::atomic<int> finishedHelpers{0};
};

int Team::grow(int threads) {
  if (size_ >= threads) return threads;
  const std::lock_guard lock(growing_);
  try {
    while (size_ < threads) {
      const int thread = size_;
      helpers_.emplace_back([this, thread] { serve(thread); });
      spinUntil([&] { return size_ > thread; });
      steering_.reset();
    }
  } catch (const std::exception&) {
    return size_;
  }
  return threads;
}

void Team::shrink(int threads) {
  // A call under way may require them all.
  if (isTaken_.exchange(true, std::memory_order_acquire)) return;
  active_ = std::min<int>(active_, threads);
  isTaken_.store(false, std::memory_order_release);
}

bool Team::tryRun(int threads, Attendance attendance, Work work) {
  if (grow(threads) < threads && attendance == Attendance::kRequired) return false;
  if (isTaken_.exchange(true, std::memory_order_acquire)) return false;
  steerHelpers();
  Call call{work, threads, attendance, epoch_.load(std::memory_order_relaxed) + 1};
  publish(call);
  work(0);
  retire(call);
  isTaken_.store(false, std::memory_order_release);
  return true;
}

void Team::steerHelpers() {
  const std::optional<os::ProcessorSet> processors = steering_.avoidCaller();
  if (!processors) return;
  const std::lock_guard lock(growing_);
  for (std::thread& helper : helpers_) os::confine(helper, *processors);
}

void Team::publish(Call& call) {
  if (call.threads > active_.load(std::memory_order_relaxed)) {
    const std::lock_guard lock(sleeping_);
    active_ = call.threads;
    reactivate_.notify_all();
  }
  call_.store(&call);
  epoch_.store(call.epoch);
  if (sleepers_.load() > 0) {
    {
      const std::lock_guard lock(sleeping_);
    }
    wake_.notify_all();
  }
}

void Team::retire(const Call& call) {
  if (call.attendance == Attendance::kRequired) {
    spinUntil([&] { return call.finishedHelpers.load() == call.threads - 1; });
  }
  call_.store(nullptr);
  spinUntil([this] { return joined_.load() == 0; });
}

void Team::serve(int thread) {
  claimAllocatorArena();
  uint64_t seen = epoch_.load();
  ++size_;
  auto spinTime = kSpinTime;
  for (;;) {
    if (thread >= active_.load(std::memory_order_relaxed)) sleepWhileSurplus(thread);
    if (!spinPast(seen, spinTime)) sleepPast(seen);
    seen = epoch_.load();
    joined_.fetch_add(1);
    // A later call is left to the next round, so that none is run twice.
    Call* call = call_.load();
    if (call != nullptr && call->epoch == seen && thread < call->threads) {
      spinTime = call->attendance == Attendance::kRequired ? kSpinTimeIfRequired : kSpinTime;
      call->work(thread);
      call->finishedHelpers.fetch_add(1);
    }
    joined_.fetch_sub(1);
  }
}

bool Team::spinPast(uint64_t seen, std::chrono::microseconds time) const {
  const auto deadline = std::chrono::steady_clock::now() + time;
  do {
    for (int i = 0; i < kSpinsPerYield; ++i) {
      if (epoch_.load(std::memory_order_relaxed) != seen) return true;
      os::relax();
    }
    std::this_thread::yield();
  } while (std::chrono::steady_clock::now() < deadline);
  return false;
}

void Team::sleepPast(uint64_t seen) {
  std::unique_lock lock(sleeping_);
  sleepers_.fetch_add(1);
  wake_.wait(lock, [&] { return epoch_.load() != seen; });
  sleepers_.fetch_sub(1);
}

void Team::sleepWhileSurplus(int thread) {
  std::unique_lock lock(sleeping_);
  reactivate_.wait(lock, [&] { return thread < active_; });
}

}  // namespace mdarray
