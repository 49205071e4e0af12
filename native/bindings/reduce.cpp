#include "kernels/reduce/reduce.h"

#include "bindings/contract.h"
#include "kernels/reduce/scan.h"

namespace mdarray::bindings {
namespace {

void checkResults(const Reducer& reducer, const ArrayView& out, const ArrayView& array,
                  const LaneSplit& split) {
  require(reducer.finish != nullptr, "the reduction does not take this dtype");
  require(out.size == split.kept.size * reducer.fields, "expected results for each lane");
  require(!out.mayOverlap(array), "the results overlap the array");
}

// A view of the real (0) or the imaginary (1) parts. A real array stays as it is.
ArrayView partOf(ArrayView view, int part) {
  if (view.dtype != DType::kComplex64 && view.dtype != DType::kComplex128) return view;
  view.dtype = view.dtype == DType::kComplex64 ? DType::kFloat32 : DType::kFloat64;
  if (view.size > 0) view.data += part * itemSize(view.dtype);
  for (int i = 0; i < view.rank; ++i) view.axes[i].stride *= 2;
  return view;
}

void checkMatching(const ArrayView& out, const ArrayView& array) {
  require(out.hasShapeOf(array), "expected results of the array's shape");
  require(!out.mayOverlap(array), "the results overlap the array");
}

}  // namespace

bool ReduceLanesCall::run() const {
  const Reducer& reducer = reducerFor(reduction, skipNaN, array.dtype);
  const LaneSplit split = splitLanes(array, axes);
  checkResults(reducer, out, array, split);
  require(!reducer.takesPairs, "the reduction takes pairs");
  return reduce(reducer, out, split, {.parameters = {.keepsNaN = !skipNaN}});
}

bool ReducePackedCall::run() const {
  const Reducer& reducer = reducerFor(reduction, false, dtype);
  const ArrayView result = ArrayView::scalar(out, outDType);
  const LaneSplit split{ArrayView::scalar(array, dtype), ArrayView::vector(array, dtype, count)};
  checkResults(reducer, result, split.lane, split);
  require(!reducer.takesPairs, "the reduction takes pairs");
  return reduce(reducer, result, split, {.parameters = {.keepsNaN = true}});
}

bool SummarizeLanesCall::run() const {
  ReduceOptions options;
  options.start = start;
  options.partnerStart = partnerStart;
  options.length = length;
  options.parameters = {.keepsNaN = !skipNaN, .exponent = exponent, .centre = centre};
  const Reducer& reducer = reducerFor(reduction, skipNaN, array.dtype);
  const LaneSplit split = splitLanes(partOf(array, 0), axes);
  const LaneSplit partnerSplit = splitLanes(partOf(partners, 1), axes);
  checkResults(reducer, out, array, split);
  require(start + length <= split.lane.size, "the range lies outside the lanes");
  if (reducer.takesPairs) {
    checkResults(reducer, out, partners, partnerSplit);
    require(partnerStart + length <= partnerSplit.lane.size,
            "the range lies outside the partners' lanes");
    options.partners = &partnerSplit;
  }
  return reduce(reducer, out, split, options);
}

void ScanLanesCall::run() const {
  checkMatching(out, array);
  mdarray::scan(scan, skipNaN, splitLanes(out, axes), splitLanes(array, axes));
}

void CloseUpLanesCall::run() const {
  checkMatching(out, array);
  moveNaNsToEnd(splitLanes(out, axes), splitLanes(array, axes));
}

}  // namespace mdarray::bindings
