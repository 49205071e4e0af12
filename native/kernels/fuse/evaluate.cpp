#include "kernels/fuse/evaluate.h"

#include <optional>

#include "kernels/fuse/machine.h"
#include "kernels/fuse/straight_run.h"
#include "kernels/walk/copy.h"
#include "kernels/walk/stream.h"
#include "kernels/walk/walk.h"
#include "runtime/scratch.h"

namespace mdarray::fuse {
namespace {

// The fence after a shorter run would cost more than streaming saves.
constexpr int64_t kShortestStreamedRun = 2048;

// On the stack if it fits, since a walk may ask for one for each short row.
class Workspace {
 public:
  explicit Workspace(int64_t bytes) {
    if (bytes > std::ssize(local_)) large_.emplace(bytes);
  }

  std::byte* data() { return large_ ? large_->data() : local_; }

 private:
  alignas(64) std::byte local_[32 << 10];
  std::optional<Scratch<std::byte>> large_;
};

enum class Delivery { kDiscard, kStore, kStream };

int walkProgram(const Program& program, const ArrayView& out, Delivery delivery) {
  Walk walk(out);
  const FlatView target = walk.follow(out);
  std::vector<FlatView> sources;
  sources.reserve(program.arrays.size());
  for (const ArrayView& array : program.arrays) sources.push_back(walk.follow(array));
  const Machine machine(program, std::move(sources));
  const DType type = program.code.resultType();

  walk.forEachBlock(out.size, program.code.work, [&](int64_t begin, int64_t length) {
    std::byte* whole =
        delivery == Delivery::kDiscard ? nullptr : target.direct(begin, length, type);
    const bool streams = delivery == Delivery::kStream && length >= kShortestStreamedRun && whole;
    if (whole && machine.isStraight()) {
      runStraight(program, machine.sources(), begin, length, whole, streams);
      if (streams) finishStreaming();
      return;
    }
    Workspace workspace(machine.workspaceBytes());
    for (const int64_t end = begin + length; begin < end; begin += machine.blockLength()) {
      const int64_t count = std::min(machine.blockLength(), end - begin);
      std::byte* place =
          delivery == Delivery::kDiscard ? nullptr : target.direct(begin, count, type);
      const std::byte* results =
          machine.run(begin, count, workspace.data(), streams ? nullptr : place);
      if (streams) {
        stream(place, results, count * itemSize(type));
      } else if (delivery != Delivery::kDiscard && results != place) {
        target.copyIn(begin, count, type, results);
      }
    }
    if (streams) finishStreaming();
  });
  return machine.failure();
}

}  // namespace

int evaluate(const Program& program, const ArrayView& out, bool isNew) {
  if (out.size == 0) return kNoFailure;
  const auto isEndangered = [&](const ArrayView& array) { return isHazard(array, out); };
  if (std::ranges::any_of(program.arrays, isEndangered)) {
    // One copy of the result, however many operands are in the way.
    const Scratch<std::byte> memory(out.size * itemSize(out.dtype));
    const ArrayView results = out.packedAt(memory.data(), out.dtype);
    const int failure = walkProgram(program, results, Delivery::kStore);
    if (failure == kNoFailure) copyArray(out, results);
    return failure;
  }
  const auto isGuarded = [](const Instruction& each) { return each.guard != nullptr; };
  if (!isNew && std::ranges::any_of(program.code.instructions, isGuarded)) {
    const int failure = walkProgram(program, out, Delivery::kDiscard);
    if (failure != kNoFailure) return failure;
  }
  const auto isOut = [&](const ArrayView& array) { return array.mayOverlap(out); };
  const bool streams = out.size * itemSize(out.dtype) >= kSmallestStreamedBytes &&
                       std::ranges::none_of(program.arrays, isOut);
  return walkProgram(program, out, streams ? Delivery::kStream : Delivery::kStore);
}

}  // namespace mdarray::fuse
