#include "kernels/fuse/evaluate.h"
#include "kernels/fuse/machine.h"
#include "kernels/reduce/lane_readers.h"
#include "kernels/reduce/reduce.h"
#include "kernels/reduce/schedule.h"

namespace mdarray::fuse {
namespace {

// Cuts the lanes as `Reader` does, which fixes the bits of the result, but computes their values.
// The machine counts lane by lane for AlongLanes, and row by row for AcrossLanes.
template <class Reader>
class ComputedLanes : public Reader {
 public:
  ComputedLanes(const Reducer& reducer, const LaneOperands& operands, const Machine& machine)
      : Reader(reducer, operands),
        reducer_(reducer),
        machine_(machine),
        parameters_(operands.parameters),
        lanes_(operands.values.kept().size()),
        length_(operands.values.lane().size()) {}

  int64_t bufferBytes() const { return valueBytes() + machine_.workspaceBytes(); }

  void select(int64_t first, int64_t count) {
    first_ = first;
    columns_ = count;
  }

  void fold(std::byte* states, int64_t begin, int64_t count, std::byte* buffer) const {
    const auto fill = [&](int64_t from, int64_t length, int64_t to) {
      machine_.fill(from, length, reducer_.input, buffer + to * itemSize(reducer_.input),
                    buffer + valueBytes());
    };
    FoldBlock block{.values = {buffer}, .position = begin, .parameters = parameters_};
    if constexpr (std::is_same_v<Reader, AlongLanes>) {
      fill(first_ * length_ + begin, count, 0);
      reducer_.foldRun(states, block, count);
    } else {
      for (int64_t row = 0; row < count; ++row) {
        fill((begin + row) * lanes_ + first_, columns_, row * columns_);
      }
      block.values.stride = columns_;
      reducer_.foldRows(states, block, count, columns_);
    }
  }

 private:
  int64_t valueBytes() const { return ceilDiv(Reader::bufferBytes(), 64) * 64; }

  const Reducer& reducer_;
  const Machine& machine_;
  FoldParameters parameters_;
  int64_t lanes_;
  int64_t length_;
  int64_t first_ = 0;
  int64_t columns_ = 0;
};

// `array` broadcast to `shape`, with the axes that have a bit in `innerAxes` after the others.
FlatView withInnerAxes(const ArrayView& array, const ArrayView& shape, uint32_t innerAxes) {
  ArrayView ordered = ArrayView::scalar(array.data, array.dtype);
  for (const uint32_t isInner : {0u, 1u}) {
    for (int axis = 0; axis < shape.rank; ++axis) {
      if ((innerAxes >> axis & 1) != isInner) continue;
      ordered.append({shape.axes[axis].length, array.broadcastStride(shape, axis)});
    }
  }
  return FlatView(ordered);
}

}  // namespace

int reduceResults(const Program& program, const ArrayView& shape, uint32_t axes,
                  const Reducer& reducer, const FoldParameters& parameters, const ArrayView& out) {
  const LaneSplit split = splitLanes(shape, axes);
  if (shape.size == 0) {
    reduce(reducer, out, split, {.parameters = parameters});
    return kNoFailure;
  }
  const LaneOperands operands{{split.kept, split.lane, 0}, std::nullopt, parameters};
  const bool isAcross = isBetterReadAcross(operands.values.kept(), operands.values.lane());
  std::vector<FlatView> sources;
  sources.reserve(program.arrays.size());
  for (const ArrayView& array : program.arrays) {
    sources.push_back(withInnerAxes(array, shape, isAcross ? ~axes : axes));
  }
  const Machine machine(program, std::move(sources));
  const FlatView target(out);
  bool hasLeftRange = false;
  if (isAcross) {
    const ComputedLanes<AcrossLanes> reader(reducer, operands, machine);
    hasLeftRange = Schedule(reducer, reader, target, split.lane.size).run();
  } else {
    const ComputedLanes<AlongLanes> reader(reducer, operands, machine);
    hasLeftRange = Schedule(reducer, reader, target, split.lane.size).run();
  }
  return hasLeftRange && machine.failure() == kNoFailure ? kLeftRange : machine.failure();
}

}  // namespace mdarray::fuse
