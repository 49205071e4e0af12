#include "bindings/contract.h"
#include "kernels/elementwise/apply.h"
#include "kernels/walk/copy.h"

namespace mdarray::bindings {

void ElementwiseCall::run() const {
  require(op.loops[indexOf(dtype)] != nullptr, "the operation has no loop for this dtype");
  for (const ArrayView& input : inputs) {
    require(input.broadcastsTo(out), "an operand does not broadcast to the result");
  }
  applyOp(op, dtype, out, inputs.items);
}

void ElementwisePackedCall::run() const {
  require(op.loops[indexOf(dtype)] != nullptr, "the operation has no loop for this dtype");
  require(op.arity <= 2, "expected an operation of one input or two");
  const LoopInput inputs[kMaxArity] = {{a, false}, {b, isBScalar}};
  applyPacked(op, dtype, out, inputs, count);
}

bool AnyAgainstZeroCall::run() const {
  require(op.arity == 2 && op.result == ResultRule::kBool && op.loops[indexOf(dtype)],
          "expected a comparison with a loop for this dtype");
  alignas(kMaxItemSize) constexpr std::byte kZero[kMaxItemSize]{};
  return holdsAnywhere(op, dtype, array, kZero);
}

void CopyCall::run() const {
  require(from.broadcastsTo(to), "the source does not broadcast to the target");
  copyArray(to, from);
}

}  // namespace mdarray::bindings
