#include "linalg/routine.h"

#include <limits>

#include "linalg/arguments.h"

namespace mdarray::linalg {
namespace {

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

// Finds the first matrix of an operand, and returns how many batch axes come before it.
int splitAxes(const Operand& operand, const ArrayView& array, Lengths& lengths, Input& matrix) {
  const bool isVector = array.rank == 1 && operand.role <= Role::kTarget;
  matrix = {array.data, array.dtype, {1, 0}, {1, 0}};
  int unread = array.rank;
  for (auto i = std::ssize(operand.axes) - 1; i >= 0; --i) {
    const char letter = operand.axes[i];
    if (isVector && Lengths::isOptional(letter) && !lengths.isKnown(letter)) {
      lengths.markAbsent(letter);
    }
    if (lengths.isAbsent(letter)) continue;
    require(unread > 0 && lengths.match(letter, array.axes[unread - 1].length),
            "an array has the wrong shape");
    (i == 0 ? matrix.rowAxis : matrix.columnAxis) = array.axes[--unread];
  }
  return unread;
}

DType dtypeOf(Element element, DType dtype) {
  if (element == Element::kSame) return dtype;
  if (element == Element::kIndex) return DType::kInt32;
  DType result = dtype;
  visitDType<kInexact>(dtype, [&]<class T>() {
    result = element == Element::kReal ? kDTypeOf<Real<T>> : kDTypeOf<std::complex<Real<T>>>;
  });
  return result;
}

bool isOfKind(DType dtype, Kinds kinds) {
  bool result = false;
  visitDType(dtype, [&]<class T>() { result = (kKindOf<T> & kinds) != 0; });
  return result;
}

using Arrays = std::span<const ArrayView, kMaxOperands>;

// Returns false for a strided output that may overlap, which the caller must then stage.
bool checkWritten(const Routine& routine, Arrays arrays, int written, Arguments& arguments) {
  const auto [role, axes, element] = routine.operands[written];
  const ArrayView& array = arrays[written];
  require(array.dtype == dtypeOf(element, arguments.dtype), "an array has the wrong dtype");
  bool isApart = array.isContiguous() || (role != Role::kOutput && !array.mayOverlapItself());
  if (role == Role::kTarget) {
    for (int i = 0; i < routine.operandCount; ++i) {
      if (routine.operands[i].role != Role::kInput) continue;
      arguments.isAliased[i] |= array.mayOverlap(arrays[i]);
    }
  } else {
    for (int i = 0; i < written; ++i) isApart &= !array.mayOverlap(arrays[i]);
  }
  require(isApart || role == Role::kStridedOutput, "an array that is written has a wrong layout");
  return isApart;
}

void appendBatchAxis(Arguments& arguments, const BatchAxis& axis) {
  if (axis.length == 1) return;
  if (arguments.batchRank > 0) {
    BatchAxis& outer = arguments.batch[arguments.batchRank - 1];
    const auto continues = [&](int64_t step, int64_t own) { return step == own * axis.length; };
    if (std::ranges::equal(outer.steps, axis.steps, continues)) {
      outer = {outer.length * axis.length, axis.steps};
      return;
    }
  }
  arguments.batch[arguments.batchRank++] = axis;
}

// The batch has the shape that `leader`, a written operand, has before its matrices.
void broadcastBatch(const Routine& routine, Arrays arrays, std::span<const int> ranks, int leader,
                    Arguments& arguments) {
  constexpr const char* kMismatch = "the batch axes do not fit together";
  const int rank = ranks[leader];
  const auto isInput = [&](int i) { return routine.operands[i].role == Role::kInput; };
  for (int i = 0; i < routine.operandCount; ++i) {
    require(isInput(i) ? ranks[i] <= rank : ranks[i] == rank, kMismatch);
  }
  for (int axis = 0; axis < rank; ++axis) {
    BatchAxis shared{arrays[leader].axes[axis].length, {}};
    for (int i = 0; i < routine.operandCount; ++i) {
      const int own = axis - (rank - ranks[i]);
      const auto [length, stride] = own < 0 ? Axis{1, 0} : arrays[i].axes[own];
      require(length == shared.length || (length == 1 && isInput(i)), kMismatch);
      if (length > 1 && arrays[i].size > 0) shared.steps[i] = stride;
    }
    appendBatchAxis(arguments, shared);
  }
}

}  // namespace

Status run(const Routine& routine, DType dtype, const Options& options, Arrays arrays) {
  require(isOfKind(dtype, routine.kinds), "the routine does not take this dtype");
  Arguments arguments(options);
  arguments.dtype = dtype;
  arguments.operandCount = routine.operandCount;
  Lengths lengths;
  std::array<int, kMaxOperands> batchRanks{};
  int lastWritten = 0;
  bool isApart = true;
  bool writesNothing = true;
  int64_t lengthBits = 0;
  for (int i = 0; i < routine.operandCount; ++i) {
    Input& matrix = arguments.matrices[i];
    batchRanks[i] = splitAxes(routine.operands[i], arrays[i], lengths, matrix);
    lengthBits |= matrix.rowAxis.length | matrix.columnAxis.length | matrix.size();
    if (routine.operands[i].role == Role::kInput) continue;
    isApart &= checkWritten(routine, arrays, i, arguments);
    lastWritten = i;
    writesNothing &= arrays[i].size == 0;
  }
  broadcastBatch(routine, arrays, batchRanks, lastWritten, arguments);
  // LAPACK's indices have 32 bits.
  if (lengthBits > std::numeric_limits<int32_t>::max()) return Status::kTooLarge;
  if (!isApart) return Status::kOverlap;
  return writesNothing ? Status::kOk : routine.function(arguments);
}

}  // namespace mdarray::linalg
