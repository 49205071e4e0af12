// The thread pool and the job queue, for ThreadSanitizer. Results are passed in plain memory, so it
// reports any hand-over that they fail to order.
#include <algorithm>
#include <atomic>
#include <chrono>
#include <future>
#include <random>
#include <stdexcept>
#include <thread>
#include <vector>

#include "runtime/deep_stack.h"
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

void useThePool(unsigned seed) {
  std::minstd_rand random(seed);
  const auto below = [&](int limit) { return static_cast<int>(random() % limit); };
  for (int round = 0; round < kRounds; ++round) {
    coversEachIndexOnce(below(2000), 1 + below(50));
    if (below(4) == 0) nests();
    if (below(4) == 0) rethrows(below(64));
    if (below(8) == 0) setThreadCount(1 + below(kMostThreads));
    if (below(16) == 0) runOnDeepStack([] { coversEachIndexOnce(500, 3); });
    // Long enough for the helpers to fall asleep.
    if (below(16) == 0) std::this_thread::sleep_for(std::chrono::milliseconds(2));
  }
}

std::future<void> submit(JobSize size, std::function<void()> job) {
  const auto task = std::make_shared<std::packaged_task<void()>>(std::move(job));
  auto done = task->get_future();
  enqueueJob(size, [task] { (*task)(); });
  return done;
}

// Large jobs write `larges` and small ones read it, which is a race unless large ones run alone.
void useTheQueue(unsigned seed) {
  std::minstd_rand random(seed);
  int larges = 0;
  std::vector<std::future<void>> jobs;
  for (int round = 0, expected = 0; round < kRounds; ++round) {
    const bool isLarge = random() % 5 == 0;
    jobs.push_back(submit(isLarge ? JobSize::kLarge : JobSize::kSmall, [=, &larges] {
      coversEachIndexOnce(300, 10);
      check(larges == expected, "no job passes a large one, or is passed by it");
      if (isLarge) ++larges;
    }));
    expected += isLarge;
    if (random() % 16 == 0) jobs.back().wait();
  }
  for (auto& job : jobs) job.get();
}

void runTogether(std::initializer_list<void (*)(unsigned)> uses) {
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
  runTogether({useThePool});
  mdarray::setThreadCount(kMostThreads);
  runTogether({useTheQueue});
  runTogether({useThePool, useTheQueue});
  check(rangesRunByHelpers > 0, "the pool's threads took part");
  std::printf("The pool's threads ran %d ranges.\n", rangesRunByHelpers.load());
}
