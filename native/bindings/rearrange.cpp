#include <optional>

#include "bindings/contract.h"
#include "kernels/rearrange/closeness.h"
#include "kernels/rearrange/mask.h"
#include "kernels/rearrange/pick.h"
#include "kernels/walk/copy.h"

namespace mdarray::bindings {
namespace {

Split checkedSplit(const ArrayView& array, int first, int last) {
  require(first <= last && last <= array.rank, "the axes are out of range");
  return {array, first, last};
}

// Whether `packed` has one element of the array's dtype for each that the indices name.
bool holdsAllPicked(const ArrayView& packed, const Split& array, const ArrayView& indices) {
  const double picked = static_cast<double>(array.outer.size() * array.inner.size()) *
                        static_cast<double>(indices.size);
  return packed.dtype == array.inner.dtype() && packed.isContiguous() &&
         static_cast<double>(packed.size) == picked;
}

}  // namespace

double GatherCall::run() const {
  const Split split = checkedSplit(source, first, last);
  require(holdsAllPicked(out, split, indices), "the result does not fit the indices");
  require(!out.mayOverlap(source) && !out.mayOverlap(indices), "the result overlaps an input");
  return gather(out.data, split, indices);
}

double ScatterCall::run() const {
  const Split split = checkedSplit(target, first, last);
  const bool isOneSlice =
      values.dtype == target.dtype && values.isContiguous() && values.size == split.inner.size();
  require(isOneSlice || holdsAllPicked(values, split, indices),
          "the values do not fit the indices");
  std::optional<PackedCopy> indicesCopy;
  std::optional<PackedCopy> valuesCopy;
  if (indices.mayOverlap(target)) indicesCopy.emplace(indices, indices.dtype);
  if (values.mayOverlap(target)) valuesCopy.emplace(values, values.dtype);
  const bool isOrderFree = (areIndicesDistinct || isOneSlice) && !target.mayOverlapItself();
  return scatter(split, indicesCopy ? indicesCopy->view() : indices,
                 {valuesCopy ? valuesCopy->view().data : values.data, isOneSlice, isOrderFree});
}

double CountTrueCall::run() const { return countTrue(mask); }

// Positions below 2^31 are the same bits in either dtype.
bool FindTrueCall::run() const {
  require((out.dtype == DType::kInt32 || out.dtype == DType::kUint32) && out.isContiguous(),
          "expected a contiguous array of 32-bit integers");
  return findTrue({out.as<uint32_t>(), static_cast<size_t>(out.size)}, mask);
}

bool CompressCall::run() const {
  require(out.dtype == source.dtype && out.isContiguous(),
          "expected a contiguous result of the source's dtype");
  require(mask.hasShapeOf(source), "expected a mask of the source's shape");
  require(!out.mayOverlap(source), "the result overlaps an input");
  return compress(out, source, mask);
}

void WhereCall::run() const {
  require(out.isContiguous(), "expected a contiguous result");
  for (const ArrayView* input : {&mask, &ifTrue, &ifFalse}) {
    require(input->broadcastsTo(out), "an operand does not broadcast to the result");
    require(!input->mayOverlap(out), "the result overlaps an input");
  }
  where(out, mask, ifTrue, ifFalse);
}

bool AllCloseCall::run() const {
  require(b.broadcastsTo(a), "the second operand does not broadcast to the first");
  return allClose(a, b, {relative, absolute, isNaNEqual});
}

}  // namespace mdarray::bindings
