// The two ways to cut the lanes of a view into blocks for a reducer.
#pragma once

#include <optional>

#include "kernels/reduce/reducer.h"
#include "kernels/walk/flat_view.h"

namespace mdarray {

// Whether to work on many lanes at once, a row at a time, rather than on one lane after another.
inline bool isBetterReadAcross(const FlatView& kept, const FlatView& lane) {
  // Below this, starting and ending each lane costs more than gathering the values crosswise.
  constexpr int64_t kShortestRun = 24;
  constexpr int64_t kFewestColumns = 8;
  const bool lanesAreNeighbours = std::abs(kept.run().stride) < std::abs(lane.run().stride);
  return kept.size() >= kFewestColumns && (lane.size() < kShortestRun || lanesAreNeighbours);
}

// The lanes of one array, each from its element `start` on. It reads in place where it can, and
// else into the buffer.
class LaneSource {
 public:
  LaneSource(const ArrayView& kept, const ArrayView& lane, int64_t start)
      : kept_(kept), lane_(lane), origin_(lane.data), start_(start) {}

  const FlatView& kept() const { return kept_; }
  const FlatView& lane() const { return lane_; }

  FoldRows along(int64_t lane, int64_t begin, int64_t count, DType type, std::byte* buffer) {
    kept_.moveTo(origin_);
    lane_.moveTo(kept_.address(lane));
    return {lane_.read(start_ + begin, count, type, buffer)};
  }

  FoldRows across(int64_t firstLane, int64_t columns, int64_t begin, int64_t rows, DType type,
                  std::byte* buffer) {
    begin += start_;
    lane_.moveTo(origin_);
    kept_.moveTo(lane_.address(begin));
    const std::byte* inPlace = kept_.direct(firstLane, columns, type);
    if (inPlace && lane_.isInOneRun(begin, rows)) return {inPlace, lane_.run().stride};
    for (int64_t row = 0; row < rows; ++row) {
      kept_.moveTo(lane_.address(begin + row));
      kept_.copyOut(firstLane, columns, type, buffer + row * columns * itemSize(type));
    }
    return {buffer, columns};
  }

 private:
  FlatView kept_;
  FlatView lane_;
  std::byte* origin_;
  int64_t start_;
};

struct LaneOperands {
  LaneSource values;
  std::optional<LaneSource> partners;
  FoldParameters parameters;

  int count() const { return partners ? 2 : 1; }

  // The block that `read(source, buffer)` gives, with `bytesEach` of the buffer for each operand.
  template <class Read>
  FoldBlock block(int64_t position, std::byte* buffer, int64_t bytesEach, Read read) {
    return {read(values, buffer), partners ? read(*partners, buffer + bytesEach) : FoldRows{},
            position, parameters};
  }
};

// Reduces one lane at a time, reading along it.
class AlongLanes {
 public:
  AlongLanes(const Reducer& reducer, const LaneOperands& operands)
      : reducer_(reducer), operands_(operands) {}

  int64_t width() const { return 1; }
  int64_t leafLength() const { return bytesEach() / itemSize(reducer_.input); }
  int64_t bufferBytes() const { return kMaxRunBytes; }
  void select(int64_t first, int64_t /*count*/) { lane_ = first; }

  void fold(std::byte* state, int64_t begin, int64_t count, std::byte* buffer) {
    const auto read = [&](LaneSource& source, std::byte* own) {
      return source.along(lane_, begin, count, reducer_.input, own);
    };
    reducer_.foldRun(state, operands_.block(begin, buffer, bytesEach(), read), count);
  }

  void conclude(std::byte* state) const { reducer_.collapse(state); }

 private:
  int64_t bytesEach() const { return operands_.partners ? kMaxRunBytes / 2 : kMaxRunBytes; }

  const Reducer& reducer_;
  LaneOperands operands_;
  int64_t lane_ = 0;
};

// Reduces a strip of neighbouring lanes at a time, reading across them.
class AcrossLanes {
 public:
  AcrossLanes(const Reducer& reducer, const LaneOperands& operands)
      : reducer_(reducer),
        operands_(operands),
        width_(std::min(operands.values.kept().size(),
                        kStripStateBytes / reducer.stateBytes * reducer.lanes)) {}

  int64_t width() const { return width_; }
  int64_t leafLength() const { return kMaxFoldRows; }
  int64_t bufferBytes() const { return operands_.count() * bytesEach(); }

  void select(int64_t first, int64_t count) {
    first_ = first;
    columns_ = count;
  }

  void fold(std::byte* states, int64_t begin, int64_t rows, std::byte* buffer) {
    const auto read = [&](LaneSource& source, std::byte* own) {
      return source.across(first_, columns_, begin, rows, reducer_.input, own);
    };
    reducer_.foldRows(states, operands_.block(begin, buffer, bytesEach(), read), rows, columns_);
  }

  void conclude(std::byte* /*states*/) const {}

 private:
  // A strip is as wide as keeps its states in L1: the longer each row's part, the better it is
  // prefetched.
  static constexpr int64_t kStripStateBytes = 16 << 10;

  int64_t bytesEach() const { return kMaxFoldRows * width_ * itemSize(reducer_.input); }

  const Reducer& reducer_;
  LaneOperands operands_;
  int64_t width_;
  int64_t first_ = 0;
  int64_t columns_ = 0;
};

}  // namespace mdarray
