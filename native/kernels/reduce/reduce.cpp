#include "kernels/reduce/reduce.h"

#include <bit>

#include "kernels/walk/convert.h"
#include "kernels/walk/copy.h"
#include "kernels/walk/walk.h"
#include "runtime/scratch.h"
#include "runtime/thread_pool.h"

namespace mdarray {
namespace {

constexpr int64_t kRunBytes = sizeof(BlockBuffer);
constexpr int64_t kStripBytes = 4096;
// Below this, collapsing the lanes of a state costs more than gathering the values crosswise.
constexpr int64_t kShortestRun = 24;
constexpr int64_t kFewestColumns = 8;
// Enough tasks to keep the threads of a large machine busy.
constexpr int64_t kWantedTasks = 64;
constexpr int64_t kTaskBytes = 2 * kParallelGrainBytes;

// Reduces one lane at a time, reading along it.
class AlongLanes {
 public:
  AlongLanes(const Reducer& reducer, const FlatView& kept, const FlatView& lane)
      : reducer_(reducer), kept_(kept), lane_(lane) {}

  int64_t width() const { return 1; }
  int64_t leafLength() const { return kRunBytes / itemSize(reducer_.input); }
  int64_t bufferBytes() const { return kRunBytes; }
  void select(int64_t first, int64_t /*count*/) { lane_.moveTo(kept_.address(first)); }

  void fold(std::byte* state, int64_t begin, int64_t count, std::byte* buffer) const {
    reducer_.foldRun(state, lane_.read(begin, count, reducer_.input, buffer), count);
  }

  void conclude(std::byte* state) const { reducer_.collapse(state); }

 private:
  const Reducer& reducer_;
  const FlatView& kept_;
  FlatView lane_;
};

// Reduces a strip of neighbouring lanes at a time, reading across them.
class AcrossLanes {
 public:
  AcrossLanes(const Reducer& reducer, const FlatView& kept, const FlatView& lane)
      : reducer_(reducer), kept_(kept), lane_(lane) {}

  int64_t width() const { return std::min(kept_.size(), kStripBytes / itemSize(reducer_.input)); }
  int64_t leafLength() const { return kMaxFoldRows; }
  int64_t bufferBytes() const { return kMaxFoldRows * width() * itemSize(reducer_.input); }

  void select(int64_t first, int64_t count) {
    first_ = first;
    columns_ = count;
  }

  void fold(std::byte* states, int64_t begin, int64_t rows, std::byte* buffer) {
    kept_.moveTo(lane_.address(begin));
    const std::byte* inPlace = kept_.direct(first_, columns_, reducer_.input);
    if (inPlace && lane_.isInOneRun(begin, rows)) {
      return reducer_.foldRows(states, inPlace, lane_.run().stride, rows, columns_);
    }
    for (int64_t row = 0; row < rows; ++row) {
      kept_.moveTo(lane_.address(begin + row));
      kept_.copyOut(first_, columns_, reducer_.input,
                    buffer + row * columns_ * itemSize(reducer_.input));
    }
    reducer_.foldRows(states, buffer, columns_, rows, columns_);
  }

  void conclude(std::byte* /*states*/) const {}

 private:
  const Reducer& reducer_;
  FlatView kept_;
  const FlatView& lane_;
  int64_t first_ = 0;
  int64_t columns_ = 0;
};

// The lanes go in groups of the reader's width. When there are too few groups to share among the
// threads, each is cut into pieces as well.
template <class Reader>
class Schedule {
 public:
  Schedule(const Reducer& reducer, const Reader& reader, const FlatView& out, int64_t length)
      : reducer_(reducer),
        reader_(reader),
        out_(out),
        length_(length),
        groups_(ceilDiv(out.size(), reader.width())),
        groupBytes_(length * reader.width() * itemSize(reducer.input)),
        slotBytes_(ceilDiv(ceilDiv(reader.width(), reducer.lanes) * reducer.stateBytes, 64) * 64) {
    const int64_t leaves = ceilDiv(length, reader.leafLength());
    const int64_t wanted = std::min(ceilDiv(kWantedTasks, groups_), groupBytes_ / kTaskBytes);
    // Merging a strip's states is not free, so a piece has several leaves.
    const int64_t leavesPerPiece =
        std::max<int64_t>(8, ceilDiv(leaves, std::max<int64_t>(wanted, 1)));
    pieceLength_ = leavesPerPiece * reader.leafLength();
    pieces_ = ceilDiv(length, pieceLength_);
    depth_ = std::bit_width(static_cast<uint64_t>(leavesPerPiece)) + 1;
  }

  void run() const {
    if (pieces_ == 1) {
      return forEachTask(
          [&](int64_t group, int64_t /*piece*/, std::byte* states) { finish(group, states); });
    }
    const Scratch<std::byte> partials(groups_ * pieces_ * slotBytes_);
    const auto slot = [&](int64_t group, int64_t piece) {
      return partials.data() + (group * pieces_ + piece) * slotBytes_;
    };
    forEachTask([&](int64_t group, int64_t piece, std::byte* states) {
      std::copy_n(states, slotBytes_, slot(group, piece));
    });
    for (int64_t group = 0; group < groups_; ++group) {
      for (int64_t span = 1; span < pieces_; span *= 2) {
        for (int64_t piece = 0; piece + span < pieces_; piece += 2 * span) {
          reducer_.merge(slot(group, piece), slot(group, piece + span), statesIn(group));
        }
      }
      finish(group, slot(group, 0));
    }
  }

 private:
  int64_t lanesIn(int64_t group) const {
    return std::min(reader_.width(), out_.size() - group * reader_.width());
  }

  int64_t statesIn(int64_t group) const { return ceilDiv(lanesIn(group), reducer_.lanes); }

  template <class Consumer>
  void forEachTask(const Consumer& consume) const {
    const int64_t grain = ceilDiv(kTaskBytes, ceilDiv(groupBytes_, pieces_));
    parallelFor(groups_ * pieces_, grain, [&](int64_t begin, int64_t end) {
      Reader reader = reader_;
      const Scratch<std::byte> memory(depth_ * slotBytes_ + reader.bufferBytes());
      std::byte* buffer = memory.data() + depth_ * slotBytes_;
      for (int64_t task = begin; task < end; ++task) {
        const int64_t group = task / pieces_;
        const int64_t start = task % pieces_ * pieceLength_;
        reader.select(group * reader.width(), lanesIn(group));
        foldPairwise(reader, memory.data(), statesIn(group), start,
                     std::min(pieceLength_, length_ - start), buffer);
        consume(group, task % pieces_, memory.data());
      }
    });
  }

  // Leaves the result in the first slot of `stack`, and works in those after it.
  void foldPairwise(Reader& reader, std::byte* stack, int64_t states, int64_t begin, int64_t count,
                    std::byte* buffer) const {
    const int64_t leaf = reader.leafLength();
    if (count <= leaf) return reader.fold(stack, begin, count, buffer);
    const int64_t half = ceilDiv(count, 2 * leaf) * leaf;
    foldPairwise(reader, stack, states, begin, half, buffer);
    foldPairwise(reader, stack + slotBytes_, states, begin + half, count - half, buffer);
    reducer_.merge(stack, stack + slotBytes_, states);
  }

  void finish(int64_t group, std::byte* states) const {
    BlockBuffer results;
    reader_.conclude(states);
    reducer_.finish(&results, states, statesIn(group));
    out_.copyIn(group * reader_.width(), lanesIn(group), reducer_.result, &results);
  }

  const Reducer& reducer_;
  const Reader& reader_;
  const FlatView& out_;
  int64_t length_;
  int64_t groups_;
  int64_t groupBytes_;
  int64_t slotBytes_;
  int64_t pieceLength_;
  int64_t pieces_;
  int64_t depth_;
};

// Gives every element of `out` the result of these adjacent values.
void reduceRun(const Reducer& reducer, const ArrayView& out, const void* values, int64_t count) {
  alignas(64) std::byte state[kMaxStateBytes];
  alignas(64) std::byte result[64];
  reducer.foldRun(state, values, count);
  reducer.collapse(state);
  reducer.finish(result, state, 1);
  if (out.size == 1) return convert(out.data, out.dtype, result, reducer.result, 1);
  copyArray(out, ArrayView::scalar(result, reducer.result));
}

}  // namespace

LaneSplit splitLanes(const ArrayView& array, uint32_t axes) {
  LaneSplit split{ArrayView::scalar(array.data, array.dtype),
                  ArrayView::scalar(array.data, array.dtype)};
  for (int i = 0; i < array.rank; ++i) {
    ((axes >> i & 1) != 0 ? split.lane : split.kept).append(array.axes[i]);
  }
  return split;
}

ArrayView inMemoryOrder(ArrayView view) {
  for (int i = 0; i < view.rank; ++i) {
    Axis axis = view.axes[i];
    if (axis.stride < 0) {
      view.data += (axis.length - 1) * axis.stride * itemSize(view.dtype);
      axis.stride = -axis.stride;
    }
    int place = i;
    for (; place > 0 && view.axes[place - 1].stride < axis.stride; --place) {
      view.axes[place] = view.axes[place - 1];
    }
    view.axes[place] = axis;
  }
  return view;
}

void reduce(const Reducer& reducer, const ArrayView& out, const LaneSplit& split) {
  const int64_t length = split.lane.size;
  if (out.size == 0) return;
  const bool isOneShortRun = out.size == 1 && split.lane.dtype == reducer.input &&
                             length * itemSize(reducer.input) <= kRunBytes &&
                             split.lane.isContiguous();
  if (length == 0 || isOneShortRun) return reduceRun(reducer, out, split.lane.data, length);

  const FlatView lane(inMemoryOrder(split.lane));
  FlatView kept(split.kept);
  kept.moveTo(lane.merged().data);
  const FlatView target(out);
  const bool lanesAreNeighbours = std::abs(kept.run().stride) < lane.run().stride;
  if (kept.size() >= kFewestColumns && (length < kShortestRun || lanesAreNeighbours)) {
    const AcrossLanes reader(reducer, kept, lane);
    Schedule(reducer, reader, target, length).run();
  } else {
    const AlongLanes reader(reducer, kept, lane);
    Schedule(reducer, reader, target, length).run();
  }
}

}  // namespace mdarray
