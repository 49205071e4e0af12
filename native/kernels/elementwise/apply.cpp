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

// A packed call sets up no walk, so a second thread pays sooner than kParallelGrainBytes says.
constexpr int64_t kPackedGrainBytes = kParallelGrainBytes / 2;

// Whether the loop can take the input whole, as it lies.
bool isPlain(const ArrayView& input, DType dtype, const ArrayView& out) {
  return input.dtype == dtype &&
         (input.size == 1 || (input.size == out.size && input.isContiguous()));
}

void walkOp(const Op& op, DType dtype, const ArrayView& out, const ArrayView* inputs) {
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
  walk.forEachBlock(kBlockLength, work, [&](int64_t begin, int64_t count) {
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

// Runs the loop on `count` elements of packed inputs, from `begin` on.
void runPiece(const Op& op, DType dtype, void* out, const LoopInput* inputs, int64_t begin,
              int64_t count) {
  LoopInput pieces[kMaxArity];
  for (int i = 0; i < op.arity; ++i) {
    const int64_t skipped = inputs[i].repeats ? 0 : begin * itemSize(dtype);
    pieces[i] = {static_cast<const std::byte*>(inputs[i].data) + skipped, inputs[i].repeats};
  }
  op.loops[indexOf(dtype)](out, pieces, count);
}

// For a large result that is none of the inputs.
void streamOp(const Op& op, DType dtype, std::byte* out, const LoopInput* inputs, int64_t size) {
  const int64_t outputBytes = itemSize(op.resultType(dtype));
  const int64_t piece = kStreamedPieceBytes / outputBytes;
  parallelFor(size, piece, [&](int64_t begin, int64_t end) {
    alignas(64) std::byte buffer[kStreamedPieceBytes];
    for (; begin < end; begin += piece) {
      const int64_t count = std::min(piece, end - begin);
      runPiece(op, dtype, buffer, inputs, begin, count);
      stream(out + begin * outputBytes, buffer, count * outputBytes);
    }
    finishStreaming();
  });
}

}  // namespace

void applyPacked(const Op& op, DType dtype, std::byte* out, const LoopInput* inputs, int64_t size) {
  const int64_t work = op.cost * itemSize(dtype);
  if (size * work < 2 * kPackedGrainBytes) return op.loops[indexOf(dtype)](out, inputs, size);
  const int64_t outputBytes = itemSize(op.resultType(dtype));
  const auto isOut = [&](const LoopInput& input) { return input.data == out; };
  if (size * outputBytes >= kSmallestStreamedBytes &&
      std::none_of(inputs, inputs + op.arity, isOut)) {
    return streamOp(op, dtype, out, inputs, size);
  }
  // Whole cache lines, and small enough that two threads can share the work evenly.
  const int64_t grain = 64 * ceilDiv(kPackedGrainBytes / 4, 64 * work);
  parallelFor(size, grain, [&](int64_t begin, int64_t end) {
    runPiece(op, dtype, out + begin * outputBytes, inputs, begin, end - begin);
  });
}

void applyOp(const Op& op, DType dtype, const ArrayView& out, const ArrayView* inputs) {
  if (out.size == 0) return;
  bool plain = out.dtype == op.resultType(dtype) && out.isContiguous();
  LoopInput whole[kMaxArity];
  for (int i = 0; i < op.arity && plain; ++i) {
    plain = isPlain(inputs[i], dtype, out) && !isHazard(inputs[i], out);
    whole[i] = {inputs[i].data, inputs[i].size == 1};
  }
  if (plain) return applyPacked(op, dtype, out.data, whole, out.size);
  walkOp(op, dtype, out, inputs);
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
