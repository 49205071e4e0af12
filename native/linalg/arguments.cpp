#include "linalg/arguments.h"

#include <stdexcept>

#include "linalg/blas_runtime.h"
#include "runtime/cancellation.h"
#include "runtime/thread_pool.h"

namespace mdarray::linalg {
namespace {

// What starting on a matrix costs, and what is worth a thread's while, both counted in elements.
constexpr int64_t kMatrixOverhead = 16;
constexpr int64_t kElementsPerPart = 16'384;
// OpenBLAS has buffers for only so many callers at once.
constexpr int kMaxParts = 32;

using Body = FunctionRef<Status(const Run&)>;

// The run from the problem at `position` to the end of the last axis.
Run runFrom(const Arguments& arguments, int64_t position) {
  Run run;
  run.count = 1;
  for (int i = 0; i < arguments.operandCount; ++i) run.stacks[i] = {arguments.matrices[i], 0};
  for (int axis = arguments.batchRank - 1; axis >= 0; --axis) {
    const auto& [length, steps] = arguments.batch[axis];
    const int64_t index = position % length;
    position /= length;
    const bool isLast = axis == arguments.batchRank - 1;
    if (isLast) run.count = length - index;
    for (int i = 0; i < arguments.operandCount; ++i) {
      Stack& stack = run.stacks[i];
      stack.first.data += index * steps[i] * itemSize(stack.first.dtype);
      if (isLast) stack.step = steps[i];
    }
  }
  return run;
}

Status runRange(const Arguments& arguments, Body body, int64_t begin, int64_t end) {
  for (int64_t position = begin; position < end;) {
    if (position > begin) throwIfCancelled();
    Run run = runFrom(arguments, position);
    run.count = std::min(run.count, end - position);
    if (const Status status = body(run); status != Status::kOk) return status;
    position += run.count;
  }
  return Status::kOk;
}

Status runInParts(const Arguments& arguments, Body body, int64_t count, int64_t leastPart) {
  const int64_t grain = std::max(leastPart, ceilDiv(count, kMaxParts));
  std::array<Status, kMaxParts> statuses{};
  parallelFor(count, grain, [&](int64_t begin, int64_t end) {
    statuses[begin / grain] = runRange(arguments, body, begin, end);
  });
  for (const Status status : statuses) {
    if (status != Status::kOk) return status;
  }
  return Status::kOk;
}

}  // namespace

Status forEachRun(const Arguments& arguments, Body body, int64_t smallestUnshared) {
  int64_t count = 1;
  for (int axis = 0; axis < arguments.batchRank; ++axis) count *= arguments.batch[axis].length;
  if (count > 1) {
    int64_t largest = 0;
    for (int i = 0; i < arguments.operandCount; ++i) {
      largest = std::max(largest, arguments.matrices[i].size());
    }
    const int64_t cost = largest + kMatrixOverhead;
    if (largest < smallestUnshared && count * cost >= 2 * kElementsPerPart) {
      const BlasUse use(std::min(threadCount(), kMaxParts));
      return runInParts(arguments, body, count, kElementsPerPart / cost);
    }
  }
  const BlasUse use;
  return runRange(arguments, body, 0, count);
}

void refuse(const char* message) { throw std::invalid_argument(message); }

}  // namespace mdarray::linalg
