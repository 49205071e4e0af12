#include "kernels/elementwise/apply.h"

#include <atomic>
#include <cstring>
#include <optional>

#include "kernels/walk/copy.h"
#include "kernels/walk/stream.h"
#include "kernels/walk/walk.h"
#include "runtime/thread_pool.h"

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

// For a large, plain result that is none of the inputs.
void streamOp(const Op& op, DType dtype, const ArrayView& out, const LoopInput* whole) {
  const int64_t inputBytes = itemSize(dtype);
  const int64_t outputBytes = itemSize(out.dtype);
  const int64_t piece = kStreamedPieceBytes / outputBytes;
  parallelFor(out.size, piece, [&](int64_t begin, int64_t end) {
    alignas(64) std::byte buffer[kStreamedPieceBytes];
    LoopInput pieces[kMaxArity];
    for (; begin < end; begin += piece) {
      for (int i = 0; i < op.arity; ++i) {
        const int64_t skipped = whole[i].repeats ? 0 : begin * inputBytes;
        pieces[i] = {static_cast<const std::byte*>(whole[i].data) + skipped, whole[i].repeats};
      }
      const int64_t count = std::min(piece, end - begin);
      op.loops[indexOf(dtype)](buffer, pieces, count);
      stream(out.data + begin * outputBytes, buffer, count * outputBytes);
    }
    finishStreaming();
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
  const auto isOut = [&](const LoopInput& input) { return input.data == out.data; };
  if (plain && out.size * itemSize(out.dtype) >= kSmallestStreamedBytes &&
      std::none_of(whole, whole + op.arity, isOut)) {
    return streamOp(op, dtype, out, whole);
  }
  walkOp(op, dtype, out, inputs, plain);
}

bool holdsAnywhere(const Op& predicate, DType dtype, const ArrayView& array, const void* scalar) {
  if (array.size == 0) return false;
  Walk walk(array);
  const FlatView source = walk.follow(array);
  std::atomic<bool> found = false;
  walk.forEachBlock(kBlockLength, itemSize(dtype), [&](int64_t begin, int64_t count) {
    BlockBuffer buffer;
    uint8_t answers[kBlockLength];
    const LoopInput inputs[] = {readBlock(source, begin, count, dtype, &buffer), {scalar, true}};
    predicate.loops[indexOf(dtype)](answers, inputs, count);
    if (std::memchr(answers, 1, count)) found = true;
  });
  return found;
}

}  // namespace mdarray
