#include "kernels/elementwise/apply.h"

#include <optional>

#include "kernels/walk/copy.h"
#include "kernels/walk/walk.h"

namespace mdarray {
namespace {

// Whether the loop can take the input whole, as it lies.
bool isPlain(const ArrayView& input, DType dtype, const ArrayView& out) {
  return input.dtype == dtype &&
         (input.size == 1 || (input.size == out.size && input.isContiguous()));
}

void walkOp(const Op& op, DType dtype, const ArrayView& out, const ArrayView* inputs, bool plain) {
  Walk walk(out);
  const FlatView target = walk.follow(out);
  std::optional<PackedCopy> copies[kMaxArity];
  std::optional<FlatView> sources[kMaxArity];
  for (int i = 0; i < op.arity; ++i) {
    if (isHazard(inputs[i], out)) copies[i].emplace(inputs[i], dtype);
    sources[i] = walk.follow(copies[i] ? copies[i]->view() : inputs[i]);
  }
  const Loop loop = op.loops[indexOf(dtype)];
  const DType resultType = op.resultType(dtype);
  const int64_t work = op.cost * itemSize(dtype);
  walk.forEachBlock(plain ? out.size : kBlockLength, work, [&](int64_t begin, int64_t count) {
    BlockBuffer buffers[kMaxArity + 1];
    LoopInput blocks[kMaxArity];
    for (int i = 0; i < op.arity; ++i)
      blocks[i] = readBlock(*sources[i], begin, count, dtype, &buffers[i]);
    if (std::byte* adjacent = target.direct(begin, count, resultType)) {
      return loop(adjacent, blocks, count);
    }
    loop(&buffers[kMaxArity], blocks, count);
    target.copyIn(begin, count, resultType, &buffers[kMaxArity]);
  });
}

}  // namespace

void applyOp(const Op& op, DType dtype, const ArrayView& out, const ArrayView* inputs) {
  if (out.size == 0) return;
  bool plain = out.dtype == op.resultType(dtype) && out.isContiguous();
  LoopInput whole[kMaxArity];
  for (int i = 0; i < op.arity && plain; ++i) {
    plain = isPlain(inputs[i], dtype, out) && !isHazard(inputs[i], out);
    whole[i] = {inputs[i].data, inputs[i].size == 1};
  }
  // Setting up a walk takes longer than the whole of a small operation.
  if (plain && out.size * op.cost * itemSize(dtype) < 2 * kParallelGrainBytes) {
    return op.loops[indexOf(dtype)](out.data, whole, out.size);
  }
  walkOp(op, dtype, out, inputs, plain);
}

}  // namespace mdarray
