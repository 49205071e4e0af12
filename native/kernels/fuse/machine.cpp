#include "kernels/fuse/machine.h"

#include <cstring>

#include "kernels/elementwise/apply.h"
#include "kernels/fuse/straight_run.h"
#include "kernels/rearrange/mask.h"
#include "kernels/walk/convert.h"
#include "runtime/cpu.h"

namespace mdarray::fuse {
namespace {

constexpr int64_t kRegisterBytes = 2048;
// A short program on large arrays is bound by memory, which is fastest when the reads of all the
// operands and the writes of the result interleave finely.
constexpr int64_t kInterleavedRegisterBytes = 512;
constexpr int64_t kMostInterleavedOperations = 16;
constexpr int64_t kPrefetchedElements = 512;
// Less than this is likely to be in the cache already.
constexpr int64_t kSmallestPrefetchedBytes = 1 << 20;
constexpr size_t kMostStreams = 8;

const std::byte* bytesOf(LoopInput input) { return static_cast<const std::byte*>(input.data); }

void compute(const Instruction& instruction, std::byte* out, const LoopInput* in, int64_t count) {
  if (instruction.kind == InstructionKind::kApply) return instruction.loop(out, in, count);
  if (instruction.kind == InstructionKind::kCast) {
    return convert(out, instruction.output, in[0].data, instruction.input, count);
  }
  const int64_t width = itemSize(instruction.output);
  const auto stepOf = [&](LoopInput input) { return input.repeats ? 0 : width; };
  Bool copies[kBlockLength];
  const auto* mask = static_cast<const Bool*>(in[0].data);
  if (in[0].repeats) {
    std::fill_n(copies, count, *mask);
    mask = copies;
  }
  blendBlock(instruction.output, out, mask, {bytesOf(in[2]), bytesOf(in[1])},
             {stepOf(in[2]), stepOf(in[1])}, count);
}

}  // namespace

Machine::Machine(const Program& program, std::vector<FlatView> sources)
    : program_(program),
      sources_(std::move(sources)),
      isStraight_(fuse::isStraight(program, sources_)) {
  int64_t widest = 1;
  int64_t operations = 0;
  for (const Instruction& instruction : program.code.instructions) {
    widest = std::max<int64_t>(widest, itemSize(instruction.output));
    operations += instruction.arity > 0;
  }
  for (const FlatView& source : sources_) {
    const int64_t itemBytes = itemSize(source.dtype());
    const bool isStream = source.merged().rank == 1 && source.run().stride == 1 &&
                          source.size() * itemBytes >= kSmallestPrefetchedBytes;
    if (isStream && streams_.size() < kMostStreams) {
      streams_.push_back({source.address(0), itemBytes});
    }
  }
  const auto isOneRun = [](const FlatView& source) { return source.merged().rank == 1; };
  const bool interleaves = !streams_.empty() && operations <= kMostInterleavedOperations &&
                           std::ranges::all_of(sources_, isOneRun);
  blockLength_ =
      std::min(kBlockLength, (interleaves ? kInterleavedRegisterBytes : kRegisterBytes) / widest);
  registerBytes_ = blockLength_ * widest;
  prefetchShare_ = ceilDiv(blockLength_, 8 * std::max<int64_t>(operations, 1)) * 8;
}

void Machine::prefetch(int64_t begin, int64_t end) const {
  for (const auto [data, itemBytes] : streams_) {
    // As an integer, since the address may be past the array's end.
    const auto origin = reinterpret_cast<uintptr_t>(data);
    for (int64_t at = begin * itemBytes; at < end * itemBytes; at += kCacheLineBytes) {
      __builtin_prefetch(reinterpret_cast<const void*>(origin + at));
    }
  }
}

void Machine::checkGuard(const Instruction& instruction, LoopInput operand, int64_t count,
                         std::byte* answers) const {
  static constexpr Constant kZero{};
  const LoopInput inputs[] = {operand, {kZero.bytes, true}};
  instruction.guard(answers, inputs, count);
  if (!std::memchr(answers, 1, count)) return;
  const auto position = static_cast<int>(&instruction - program_.code.instructions.data());
  int known = failure_;
  while (position < known && !failure_.compare_exchange_weak(known, position)) {
  }
}

const std::byte* Machine::run(int64_t begin, int64_t count, std::byte* workspace,
                              std::byte* preferred) const {
  std::byte* spare = workspace + program_.code.registers * registerBytes_;
  auto* values = reinterpret_cast<LoopInput*>(spare + registerBytes_);
  const Instruction& last = program_.code.instructions.back();
  // The operands of a later block are asked for a share at a time, so that memory is never idle.
  int64_t ahead = begin + kPrefetchedElements;
  const int64_t aheadEnd = streams_.empty() ? ahead : ahead + count;

  for (const Instruction& instruction : program_.code.instructions) {
    std::byte* out = workspace + instruction.target * registerBytes_;
    LoopInput& value = values[instruction.target];
    if (instruction.kind == InstructionKind::kLoad) {
      value = readBlock(sources_[instruction.source], begin, count, instruction.output, out);
      continue;
    }
    if (instruction.kind == InstructionKind::kConstant) {
      value = {program_.constants[instruction.source].bytes, true};
      continue;
    }
    if (ahead < aheadEnd) {
      prefetch(ahead, std::min(ahead + prefetchShare_, aheadEnd));
      ahead += prefetchShare_;
    }
    LoopInput inputs[kMaxArity]{};
    bool repeats = true;
    for (int i = 0; i < instruction.arity; ++i) {
      const LoopInput& operand = values[instruction.operands[i]];
      inputs[i] = {operand.data, operand.repeats};
      repeats &= operand.repeats;
    }
    const int64_t length = repeats ? 1 : count;
    if (instruction.guard) checkGuard(instruction, inputs[1], length, spare);
    if (&instruction == &last && preferred && !repeats && last.kind == InstructionKind::kApply) {
      out = preferred;
    }
    compute(instruction, out, inputs, length);
    value = {out, repeats};
  }

  const LoopInput result = values[last.target];
  if (!result.repeats) return bytesOf(result);
  const int64_t width = itemSize(last.output);
  for (int64_t i = 0; i < count; ++i) std::memcpy(spare + i * width, result.data, width);
  return spare;
}

void Machine::fill(int64_t begin, int64_t count, DType type, std::byte* to,
                   std::byte* workspace) const {
  const DType resultType = program_.code.resultType();
  if (isStraight_ && type == resultType)
    return runStraight(program_, sources_, begin, count, to, false);
  for (int64_t done = 0; done < count; done += blockLength_) {
    const int64_t length = std::min(blockLength_, count - done);
    std::byte* place = to + done * itemSize(type);
    const std::byte* results =
        run(begin + done, length, workspace, type == resultType ? place : nullptr);
    if (results != place) convert(place, type, results, resultType, length);
  }
}

}  // namespace mdarray::fuse
