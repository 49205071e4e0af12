#include "linalg/routine.h"

#include <limits>

#include "linalg/blas_runtime.h"
#include "runtime/thread_pool.h"

namespace mdarray::linalg {
namespace {

// In elements. OpenBLAS keeps smaller matrices on one thread, so our own threads share a stack.
constexpr int64_t kSmallestUnshared = 1024;
// What starting on a matrix costs, and what is worth a thread's while, both counted in elements.
constexpr int64_t kMatrixOverhead = 16;
constexpr int64_t kElementsPerPart = 16'384;
// OpenBLAS has buffers for only so many callers at once.
constexpr int kMaxParts = 32;

// The length that each letter of a signature stands for.
class Lengths {
 public:
  static bool isOptional(char letter) { return letter < 'a'; }
  bool isKnown(char letter) const { return (known_ & bitOf(letter)) != 0; }
  bool isAbsent(char letter) const { return (absent_ & bitOf(letter)) != 0; }
  void markAbsent(char letter) {
    known_ |= bitOf(letter);
    absent_ |= bitOf(letter);
  }

  bool match(char letter, int64_t length) {
    if (letter == 'p') return isKnown('m') && isKnown('n') && length == std::min(at('m'), at('n'));
    if (!isKnown(letter)) at(letter) = length;
    known_ |= bitOf(letter);
    return at(letter) == length;
  }

 private:
  static uint64_t bitOf(char letter) { return uint64_t{1} << (letter - 'A'); }
  int64_t& at(char letter) { return lengths_[letter - 'A']; }

  // Sets of letters, so that a call need not clear the lengths.
  uint64_t known_ = 0;
  uint64_t absent_ = 0;
  std::array<int64_t, 'z' - 'A' + 1> lengths_;
};

bool conformAxes(const Operand& operand, Lengths& lengths, ArrayView& array) {
  const bool isVector = operand.role == Role::kInput && array.rank == 1;
  Axis axes[3] = {{1, 0}, {1, 0}, {1, 0}};
  int unread = array.rank;
  for (auto i = std::ssize(operand.axes); i > 0; --i) {
    const char letter = operand.axes[i - 1];
    if (isVector && Lengths::isOptional(letter) && !lengths.isKnown(letter)) {
      lengths.markAbsent(letter);
    }
    if (lengths.isAbsent(letter)) continue;
    if (unread == 0) return false;
    axes[i] = array.axes[--unread];
    if (!lengths.match(letter, axes[i].length)) return false;
  }
  if (unread > 1) return false;
  if (unread == 1) axes[0] = array.axes[0];
  std::ranges::copy(axes, array.axes);
  array.rank = 3;
  return true;
}

DType outputType(Role role, DType dtype) {
  if (role == Role::kIndexOutput) return DType::kInt32;
  visitDType<kInexact>(dtype, [&]<class T>() {
    if (role == Role::kRealOutput) dtype = kDTypeOf<Real<T>>;
    if (role == Role::kComplexOutput) dtype = kDTypeOf<std::complex<Real<T>>>;
  });
  return dtype;
}

bool isOfKind(DType dtype, Kinds kinds) {
  bool result = false;
  visitDType(dtype, [&]<class T>() { result = (kKindOf<T> & kinds) != 0; });
  return result;
}

Arguments partOfStack(const Routine& routine, Arguments arguments, int64_t begin, int64_t end) {
  arguments.count = end - begin;
  for (int i = 0, count = routine.operandCount(); i < count; ++i) {
    ArrayView& array = arguments.arrays[i];
    Axis& stack = array.axes[0];
    if (array.size == 0 || stack.length == 1) continue;
    array.data += begin * stack.stride * itemSize(array.dtype);
    array.size = array.size / stack.length * arguments.count;
    stack.length = arguments.count;
  }
  return arguments;
}

// Returns the status of the first matrix that fails, as a single thread would.
Status runInParts(const Routine& routine, const Arguments& arguments, int64_t leastPart) {
  const int64_t grain = std::max(leastPart, ceilDiv(arguments.count, kMaxParts));
  std::array<Status, kMaxParts> statuses{};
  parallelFor(arguments.count, grain, [&](int64_t begin, int64_t end) {
    statuses[begin / grain] = routine.function(partOfStack(routine, arguments, begin, end));
  });
  for (const Status status : statuses) {
    if (status != Status::kOk) return status;
  }
  return Status::kOk;
}

}  // namespace

const char* conform(const Routine& routine, Arguments& arguments) {
  if (!isOfKind(arguments.dtype, routine.kinds)) return "the routine does not take this dtype";
  Lengths lengths;
  arguments.count = 1;
  for (int i = 0, count = routine.operandCount(); i < count; ++i) {
    const Operand& operand = routine.operands[i];
    ArrayView& array = arguments.arrays[i];
    if (!conformAxes(operand, lengths, array)) return "an array has the wrong shape";
    Axis& stack = array.axes[0];
    if (operand.role == Role::kInput && stack.length == 1) {
      stack.stride = 0;
      continue;
    }
    if (operand.role == Role::kInput && arguments.count == 1) arguments.count = stack.length;
    if (stack.length != arguments.count) return "the stacks differ in length";
    if (operand.role == Role::kInput) continue;
    if (array.dtype != outputType(operand.role, arguments.dtype) || !array.isContiguous()) {
      return "an output must be contiguous and of the routine's dtype";
    }
    for (int j = 0; j < i; ++j) {
      if (array.mayOverlap(arguments.arrays[j])) return "an output overlaps another array";
    }
  }
  return nullptr;
}

Status run(const Routine& routine, const Arguments& arguments) {
  constexpr int64_t kLimit = std::numeric_limits<int32_t>::max();  // LAPACK's indices are 32-bit.
  bool isEmpty = true;
  int64_t largest = 0;
  for (int i = 0, count = routine.operandCount(); i < count; ++i) {
    const ArrayView& array = arguments.arrays[i];
    const int64_t rows = array.axes[1].length;
    const int64_t columns = array.axes[2].length;
    if (std::max({rows, columns, rows * columns}) > kLimit) return Status::kTooLarge;
    largest = std::max(largest, rows * columns);
    isEmpty &= routine.operands[i].role == Role::kInput || array.size == 0;
  }
  if (isEmpty) return Status::kOk;
  const int64_t cost = largest + kMatrixOverhead;
  if (largest < kSmallestUnshared && arguments.count * cost >= 2 * kElementsPerPart) {
    const BlasUse use(std::min(threadCount(), kMaxParts));
    return runInParts(routine, arguments, kElementsPerPart / cost);
  }
  const BlasUse use;
  return routine.function(arguments);
}

}  // namespace mdarray::linalg
