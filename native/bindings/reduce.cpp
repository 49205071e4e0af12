#include "kernels/reduce/reduce.h"

#include <string>

#include "bindings/bindings.h"
#include "bindings/call.h"

namespace mdarray {
namespace {

const ReductionTable& reductions() {
  static const ReductionTable& table = MDARRAY_DISPATCH(reductionTable)();
  return table;
}

// (reduction, skipNaN, axes as bits, out, array)
void reduceLanes(Call& call) {
  const Reduction& reduction = reductions()[call.integer(0, std::ssize(reductions()) - 1)];
  const bool skipsNaN = call.flag();
  const auto axes = static_cast<uint32_t>(call.integer(0, UINT32_MAX));
  const ArrayView out = call.array();
  const ArrayView array = call.array();
  const Reducer& reducer = reduction.reducers[skipsNaN][indexOf(array.dtype)];
  const LaneSplit split = splitLanes(array, axes);
  call.require(reducer.finish != nullptr, "the reduction does not take this dtype");
  call.require(out.size == split.kept.size, "expected one result for each lane");
  call.require(!out.mayOverlap(array), "the results overlap the array");
  reduce(reducer, out, split);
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
  expose<listReductions>(exports, "listReductions");
}

}  // namespace mdarray
