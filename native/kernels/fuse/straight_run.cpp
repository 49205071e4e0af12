#include "kernels/fuse/straight_run.h"

#include <algorithm>

#include "kernels/walk/stream.h"
#include "runtime/cpu.h"

namespace mdarray::fuse {
namespace {

constexpr int kMostInstructions = 32;
constexpr int64_t kMostRegisterBytes = 1024;
constexpr int64_t kPrefetchBytes = 2048;

// Where a value lies in the present block, and how far that moves for each element.
struct Place {
  LoopInput input;
  int64_t advance;
};

struct Step {
  Loop loop;
  std::byte* out;
  LoopInput inputs[kMaxArity];
  int64_t advances[kMaxArity];
};

void prefetch(const void* data, int64_t bytes) {
  // As an integer, since the address may be past the array's end.
  const uintptr_t ahead = reinterpret_cast<uintptr_t>(data) + kPrefetchBytes;
  for (int64_t at = 0; at < bytes; at += kCacheLineBytes) {
    __builtin_prefetch(reinterpret_cast<const void*>(ahead + at));
  }
}

}  // namespace

bool isStraight(const Program& program, std::span<const FlatView> sources) {
  if (std::ssize(program.code.instructions) > kMostInstructions ||
      program.code.registers > kMostInstructions)
    return false;
  bool repeats[kMostInstructions] = {};
  for (const Instruction& each : program.code.instructions) {
    const auto isRepeated = [&](int operand) { return repeats[operand]; };
    if (each.kind == InstructionKind::kLoad) {
      const FlatView& source = sources[each.source];
      if (!source.direct(0, source.size(), each.output)) return false;
    } else if (each.kind != InstructionKind::kConstant) {
      if (each.kind != InstructionKind::kApply || each.guard ||
          std::all_of(each.operands, each.operands + each.arity, isRepeated))
        return false;
    }
    repeats[each.target] = each.kind == InstructionKind::kConstant;
  }
  return program.code.instructions.back().kind == InstructionKind::kApply;
}

void runStraight(const Program& program, std::span<const FlatView> sources, int64_t begin,
                 int64_t count, std::byte* to, bool streams) {
  alignas(kCacheLineBytes) std::byte registers[kMostInstructions * kMostRegisterBytes];
  // AMD's cores fetch these streams in time by themselves, and Intel's need finer turns and hints.
  const bool prefetches = !isAmd();
  const int64_t registerBytes = prefetches ? kMostRegisterBytes / 2 : kMostRegisterBytes;
  Place places[kMostInstructions];
  Step steps[kMostInstructions];
  Step* end = steps;
  int64_t widest = 1;
  for (const Instruction& each : program.code.instructions) {
    const int64_t width = itemSize(each.output);
    widest = std::max(widest, width);
    if (each.kind == InstructionKind::kLoad) {
      places[each.target] = {{sources[each.source].address(0) + begin * width, false}, width};
    } else if (each.kind == InstructionKind::kConstant) {
      places[each.target] = {{program.constants[each.source].bytes, true}, 0};
    } else {
      Step& step = *end++ = {each.loop, registers + each.target * registerBytes, {}, {}};
      for (int i = 0; i < each.arity; ++i) {
        step.inputs[i] = places[each.operands[i]].input;
        step.advances[i] = places[each.operands[i]].advance;
      }
      places[each.target] = {{step.out, false}, 0};
    }
  }

  Step& last = end[-1];
  const int64_t width = itemSize(program.code.resultType());
  const int64_t blockLength = registerBytes / widest;
  for (int64_t length = 0; count > 0; count -= length, to += length * width) {
    length = std::min(blockLength, count);
    if (!streams) last.out = to;
    for (Step* step = steps; step != end; ++step) {
      step->loop(step->out, step->inputs, length);
      for (int i = 0; i < kMaxArity; ++i) {
        if (step->advances[i] == 0) continue;
        const void*& data = step->inputs[i].data;
        if (prefetches) prefetch(data, length * step->advances[i]);
        data = static_cast<const std::byte*>(data) + length * step->advances[i];
      }
    }
    if (streams) stream(to, last.out, length * width);
  }
}

}  // namespace mdarray::fuse
