#include "kernels/reduce/reduce.h"

#include "kernels/reduce/lane_readers.h"
#include "kernels/reduce/schedule.h"
#include "kernels/walk/convert.h"

namespace mdarray {
namespace {

// Gives every lane the results of this one block.
void reduceRun(const Reducer& reducer, const ArrayView& out, const FoldBlock& block,
               int64_t count) {
  alignas(64) std::byte state[kMaxStateBytes];
  alignas(64) std::byte results[kMaxStateBytes];
  reducer.foldRun(state, block, count);
  reducer.collapse(state);
  reducer.finish(results, state, 1);
  if (out.size == reducer.fields && out.isContiguous()) {
    return convert(out.data, out.dtype, results, reducer.result, out.size);
  }
  const FlatView target(out);
  for (int64_t at = 0; at < out.size; at += reducer.fields) {
    target.copyIn(at, reducer.fields, reducer.result, results);
  }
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

bool reduce(const Reducer& reducer, const ArrayView& out, const LaneSplit& split,
            const ReduceOptions& options) {
  const int64_t length = options.length.value_or(split.lane.size);
  if (out.size == 0) return false;
  const bool isWhole = !reducer.takesPairs && length == split.lane.size;
  const bool isOneShortRun = isWhole && split.kept.size == 1 && split.lane.dtype == reducer.input &&
                             length * itemSize(reducer.input) <= kMaxRunBytes &&
                             split.lane.isContiguous();
  if (length == 0 || isOneShortRun) {
    const RangeWatch watch;
    reduceRun(reducer, out, {.values = {split.lane.data}, .parameters = options.parameters},
              length);
    return watch.hasLeftRange();
  }

  const bool mayReorder = isWhole && !reducer.reportsPositions;
  LaneOperands operands{
      {split.kept, mayReorder ? inMemoryOrder(split.lane) : split.lane, options.start},
      std::nullopt,
      options.parameters};
  if (reducer.takesPairs) {
    operands.partners.emplace(options.partners->kept, options.partners->lane, options.partnerStart);
  }
  const FlatView target(out);
  if (isBetterReadAcross(operands.values.kept(), operands.values.lane())) {
    const AcrossLanes reader(reducer, operands);
    return Schedule(reducer, reader, target, length).run();
  }
  const AlongLanes reader(reducer, operands);
  return Schedule(reducer, reader, target, length).run();
}

}  // namespace mdarray
