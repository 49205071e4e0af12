#include "kernels/reduce/reduce.h"

#include <string>

#include "bindings/bindings.h"
#include "bindings/call.h"
#include "kernels/reduce/scan.h"

namespace mdarray {
namespace {

ReductionTable reductions() {
  static const ReductionTable table = MDARRAY_DISPATCH(reductionTable)();
  return table;
}

struct LaneChoice {
  bool skipsNaN;
  uint32_t axes;

  explicit LaneChoice(Call& call) : skipsNaN(call.flag()), axes(call.bits()) {}
};

const Reduction& takeReduction(Call& call) {
  return reductions()[call.integer(0, std::ssize(reductions()) - 1)];
}

void checkResults(const Call& call, const Reducer& reducer, const ArrayView& out,
                  const ArrayView& array, const LaneSplit& split) {
  call.require(reducer.finish != nullptr, "the reduction does not take this dtype");
  call.require(out.size == split.kept.size * reducer.fields, "expected results for each lane");
  call.require(!out.mayOverlap(array), "the results overlap the array");
}

// (reduction, skipNaN, axes as bits, out, array). Returns whether a step overflowed or underflowed.
bool reduceLanes(Call& call) {
  const Reduction& reduction = takeReduction(call);
  const LaneChoice choice(call);
  const ArrayView out = call.array();
  const ArrayView array = call.array();
  const Reducer& reducer = reduction.reducers[choice.skipsNaN][indexOf(array.dtype)];
  const LaneSplit split = splitLanes(array, choice.axes);
  checkResults(call, reducer, out, array, split);
  call.require(!reducer.takesPairs, "the reduction takes pairs");
  return reduce(reducer, out, split, {.parameters = {.keepsNaN = !choice.skipsNaN}});
}

// A view of the real (0) or the imaginary (1) parts. A real array stays as it is.
ArrayView partOf(ArrayView view, int part) {
  if (view.dtype != DType::kComplex64 && view.dtype != DType::kComplex128) return view;
  view.dtype = view.dtype == DType::kComplex64 ? DType::kFloat32 : DType::kFloat64;
  if (view.size > 0) view.data += part * itemSize(view.dtype);
  for (int i = 0; i < view.rank; ++i) view.axes[i].stride *= 2;
  return view;
}

// (reduction, skipNaN, axes as bits, start, partnerStart, length, exponent, centre, out, array,
// partners). A complex array that is its own partner gives the pairs of its parts. Returns as
// reduceLanes does.
bool summarizeLanes(Call& call) {
  constexpr int64_t kMaxExponent = int64_t{1} << 53;
  const Reduction& reduction = takeReduction(call);
  const LaneChoice choice(call);
  ReduceOptions options;
  options.start = call.integer(0, kMaxElements);
  options.partnerStart = call.integer(0, kMaxElements);
  const int64_t length = options.length.emplace(call.integer(0, kMaxElements));
  options.parameters = {!choice.skipsNaN, call.integer(-kMaxExponent, kMaxExponent), call.number()};
  const ArrayView out = call.array();
  const ArrayView array = call.array();
  const ArrayView partners = call.array();
  const Reducer& reducer = reduction.reducers[choice.skipsNaN][indexOf(array.dtype)];
  const LaneSplit split = splitLanes(partOf(array, 0), choice.axes);
  const LaneSplit partnerSplit = splitLanes(partOf(partners, 1), choice.axes);
  checkResults(call, reducer, out, array, split);
  call.require(options.start + length <= split.lane.size, "the range lies outside the lanes");
  if (reducer.takesPairs) {
    checkResults(call, reducer, out, partners, partnerSplit);
    call.require(options.partnerStart + length <= partnerSplit.lane.size,
                 "the range lies outside the partners' lanes");
    options.partners = &partnerSplit;
  }
  return reduce(reducer, out, split, options);
}

// Takes (out, array), of one shape, and cuts both into lanes.
std::pair<LaneSplit, LaneSplit> takeMatchingLanes(Call& call, uint32_t axes) {
  const ArrayView out = call.array();
  const ArrayView array = call.array();
  call.require(out.hasShapeOf(array), "expected results of the array's shape");
  call.require(!out.mayOverlap(array), "the results overlap the array");
  return {splitLanes(out, axes), splitLanes(array, axes)};
}

// (operation, skipNaN, axes as bits, out, array)
void scanLanes(Call& call) {
  const ScanOperation operation = call.choice(ScanOperation::kProduct);
  const LaneChoice choice(call);
  const auto [out, array] = takeMatchingLanes(call, choice.axes);
  scan(operation, choice.skipsNaN, out, array);
}

// (axes as bits, out, array)
void closeUpLanes(Call& call) {
  const uint32_t axes = call.bits();
  const auto [out, array] = takeMatchingLanes(call, axes);
  moveNaNsToEnd(out, array);
}

Napi::Value listReductions(const Napi::CallbackInfo& info) {
  Napi::Array names = Napi::Array::New(info.Env());
  for (const Reduction& reduction : reductions()) {
    names[names.Length()] = std::string(reduction.name);
  }
  return names;
}

}  // namespace

void exposeReduce(Napi::Object exports) {
  expose<reduceLanes>(exports, "reduceLanes");
  expose<summarizeLanes>(exports, "summarizeLanes");
  expose<scanLanes>(exports, "scanLanes");
  expose<closeUpLanes>(exports, "closeUpLanes");
  expose<listReductions>(exports, "listReductions");
}

}  // namespace mdarray
