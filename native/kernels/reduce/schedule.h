// How a reduction is cut into tasks, and the order in which their results are merged.
#pragma once

#include <atomic>
#include <bit>

#include "kernels/math/range_watch.h"
#include "kernels/reduce/reducer.h"
#include "kernels/walk/walk.h"
#include "runtime/scratch.h"
#include "runtime/thread_pool.h"

namespace mdarray {

// Enough tasks to keep the threads of a large machine busy.
inline constexpr int64_t kWantedTasks = 64;
// As many as are sure to have room for their results in a buffer.
inline constexpr int64_t kFinishedStates = sizeof(BlockBuffer) / kMaxStateBytes;
inline constexpr int64_t kTaskBytes = 2 * kParallelGrainBytes;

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
        lanes_(out.size() / reducer.fields),
        groups_(ceilDiv(lanes_, reader.width())),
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

  // Returns whether a step overflowed or underflowed.
  bool run() const {
    if (pieces_ == 1) {
      return forEachTask(
          [&](int64_t group, int64_t /*piece*/, std::byte* states) { finish(group, states); });
    }
    const Scratch<std::byte> partials(groups_ * pieces_ * slotBytes_);
    const auto slot = [&](int64_t group, int64_t piece) {
      return partials.data() + (group * pieces_ + piece) * slotBytes_;
    };
    const bool hasLeftRange = forEachTask([&](int64_t group, int64_t piece, std::byte* states) {
      std::copy_n(states, slotBytes_, slot(group, piece));
    });
    const RangeWatch watch;
    for (int64_t group = 0; group < groups_; ++group) {
      for (int64_t span = 1; span < pieces_; span *= 2) {
        for (int64_t piece = 0; piece + span < pieces_; piece += 2 * span) {
          reducer_.merge(slot(group, piece), slot(group, piece + span), statesIn(group));
        }
      }
      finish(group, slot(group, 0));
    }
    return hasLeftRange || watch.hasLeftRange();
  }

 private:
  int64_t lanesIn(int64_t group) const {
    return std::min(reader_.width(), lanes_ - group * reader_.width());
  }

  int64_t statesIn(int64_t group) const { return ceilDiv(lanesIn(group), reducer_.lanes); }

  template <class Consumer>
  bool forEachTask(const Consumer& consume) const {
    std::atomic<bool> hasLeftRange = false;
    const int64_t grain = ceilDiv(kTaskBytes, ceilDiv(groupBytes_, pieces_));
    parallelFor(groups_ * pieces_, grain, [&](int64_t begin, int64_t end) {
      const RangeWatch watch;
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
      if (watch.hasLeftRange()) hasLeftRange = true;
    });
    return hasLeftRange;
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
    const int64_t fields = reducer_.fields;
    const int64_t batch = kFinishedStates * reducer_.lanes;
    for (int64_t done = 0; done < lanesIn(group); done += batch) {
      const int64_t lanes = std::min(batch, lanesIn(group) - done);
      reducer_.finish(&results, states, ceilDiv(lanes, reducer_.lanes));
      out_.copyIn((group * reader_.width() + done) * fields, lanes * fields, reducer_.result,
                  &results);
      states += kFinishedStates * reducer_.stateBytes;
    }
  }

  const Reducer& reducer_;
  const Reader& reader_;
  const FlatView& out_;
  int64_t length_;
  int64_t lanes_;
  int64_t groups_;
  int64_t groupBytes_;
  int64_t slotBytes_;
  int64_t pieceLength_;
  int64_t pieces_;
  int64_t depth_;
};

}  // namespace mdarray
