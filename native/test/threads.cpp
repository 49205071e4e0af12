// The thread pool and the job queue, for ThreadSanitizer. Results are passed in plain memory, so it
// reports any hand-over that they fail to order.
#include <algorithm>
#include <atomic>
#include <chrono>
#include <functional>
#include <future>
#include <latch>
#include <random>
#include <stdexcept>
#include <thread>
#include <vector>

#include "runtime/cancellation.h"
#include "runtime/job_queue.h"
#include "runtime/thread_pool.h"
#include "test/check.h"

namespace mdarray::test {
namespace {

constexpr int kMostThreads = 6;
constexpr int kCallers = 3;
constexpr int kRounds = 300;

std::atomic<int> rangesRunByHelpers{0};

void coversEachIndexOnce(int64_t count, int64_t grain) {
  std::vector<int> visits(count);
  const auto caller = std::this_thread::get_id();
  parallelFor(count, grain, [&](int64_t begin, int64_t end) {
    check(begin % grain == 0 && (end % grain == 0 || end == count), "ranges are whole grains");
    for (int64_t i = begin; i < end; ++i) ++visits[i];
    // Relaxed, or the count itself would order what the pool has to.
    if (std::this_thread::get_id() != caller) {
      rangesRunByHelpers.fetch_add(1, std::memory_order_relaxed);
    }
    if (begin == 0) std::this_thread::sleep_for(std::chrono::microseconds(50));  // Lets others in.
  });
  check(std::ranges::count(visits, 1) == count, "each index is visited once");
}

void nests() {
  parallelFor(4, 1, [](int64_t, int64_t) { coversEachIndexOnce(100, 7); });
}

void rethrows(int64_t firstToFail) {
  bool isRethrown = false;
  try {
    parallelFor(64, 1, [&](int64_t, int64_t end) {
      if (end > firstToFail) throw std::domain_error("expected");
    });
  } catch (const std::domain_error&) {
    isRethrown = true;
  }
  check(isRethrown, "an exception reaches the caller");
}

// It would never return if the bodies took turns.
void runsAllAtOnce(int count) {
  std::vector<int> visits(count);
  std::latch arrivals(count);
  runTogether(count, [&](int i) {
    ++visits[i];
    arrivals.arrive_and_wait();
  });
  check(std::ranges::count(visits, 1) == count, "each body runs once");
}

void useThePool(unsigned seed) {
  std::minstd_rand random(seed);
  const auto below = [&](int limit) { return static_cast<int>(random() % limit); };
  for (int round = 0; round < kRounds; ++round) {
    coversEachIndexOnce(below(2000), 1 + below(50));
    if (below(4) == 0) nests();
    if (below(4) == 0) rethrows(below(64));
    if (below(8) == 0) setThreadCount(1 + below(kMostThreads));
    if (below(4) == 0) runsAllAtOnce(1 + below(kMostThreads));
    if (below(16) == 0) parallelFor(2, 1, [](int64_t, int64_t) { runsAllAtOnce(2); });
    // Long enough for the helpers to fall asleep.
    if (below(16) == 0) std::this_thread::sleep_for(std::chrono::milliseconds(2));
  }
}

constexpr int64_t kSmall = 1;
constexpr int64_t kLarge = 1'000'000'000;

struct TestJob final : Job {
  TestJob(int64_t cost, std::function<void()> body) : Job(cost), task(std::move(body)) {}
  void run() noexcept override { task(); }

  std::packaged_task<void()> task;
  std::future<void> done = task.get_future();
};

std::shared_ptr<TestJob> submit(int64_t cost, std::function<void()> body) {
  auto job = std::make_shared<TestJob>(cost, std::move(body));
  enqueueJob(job);
  return job;
}

// Large jobs write `larges`, which is a race unless they take turns.
void useTheQueue(unsigned seed) {
  std::minstd_rand random(seed);
  int larges = 0;
  std::vector<std::shared_ptr<TestJob>> jobs;
  for (int round = 0, expected = 0; round < kRounds; ++round) {
    const bool isLarge = random() % 5 == 0;
    jobs.push_back(submit(isLarge ? kLarge : kSmall, [=, &larges] {
      coversEachIndexOnce(300, 10);
      if (isLarge) check(larges++ == expected, "large jobs run in order");
    }));
    expected += isLarge;
    if (random() % 16 == 0) jobs.back()->done.wait();
  }
  for (const auto& job : jobs) job->done.get();
}

void cancels() {
  std::promise<void> start;
  const auto endless = submit(kLarge, [&] {
    start.set_value();
    for (;;) parallelFor(4, 1, [](int64_t, int64_t) { std::this_thread::yield(); });
  });
  start.get_future().wait();
  const auto dropped = submit(kLarge, [] { check(false, "a dropped job never runs"); });
  const auto next = submit(kLarge, [] {});
  submit(kSmall, [] {})->done.get();  // It does not wait for those.
  check(cancelJob(*dropped), "a waiting job is dropped");
  check(!cancelJob(*endless), "a running job is not");
  bool hasStopped = false;
  try {
    endless->done.get();
  } catch (const Cancelled&) {
    hasStopped = true;
  }
  check(hasStopped, "a running job stops at a safe point");
  next->done.get();
}

void runCallers(std::initializer_list<void (*)(unsigned)> uses) {
  std::vector<std::thread> callers;
  for (const auto use : uses) {
    for (int i = 0; i < kCallers; ++i) callers.emplace_back(use, callers.size() + 1);
  }
  for (std::thread& caller : callers) caller.join();
}

}  // namespace
}  // namespace mdarray::test

int main() {
  using namespace mdarray::test;
  mdarray::setThreadCount(kMostThreads);
  useThePool(1);
  runCallers({useThePool});
  mdarray::setThreadCount(kMostThreads);
  runCallers({useTheQueue});
  runCallers({useThePool, useTheQueue});
  for (int round = 0; round < kRounds; ++round) cancels();
  check(rangesRunByHelpers > 0, "the pool's threads took part");
  std::printf("The pool's threads ran %d ranges.\n", rangesRunByHelpers.load());
}
