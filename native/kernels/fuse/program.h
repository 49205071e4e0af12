// An expression as a list of instructions over registers, each of which holds one block.
#pragma once

#include <vector>

#include "contract/fuse.h"
#include "kernels/array_view.h"
#include "kernels/elementwise/ops.h"

namespace mdarray::fuse {

struct Instruction {
  InstructionKind kind;
  DType input;  // Of the operands, but for the mask of kWhere, which is bool and comes first.
  DType output;
  int target;  // A register that is none of the operands.
  int arity = 0;
  int operands[kMaxArity]{};
  int source = 0;  // Which array is loaded, or which constant.
  Loop loop = nullptr;
  // A comparison with zero that must be false of every element of the second operand.
  Loop guard = nullptr;
};

struct Constant {
  alignas(kMaxItemSize) std::byte bytes[kMaxItemSize];
};

// Every register is written before it is read, and is read in the dtype that it was written in. The
// last instruction gives the result.
struct Code {
  std::vector<Instruction> instructions;
  int registers = 0;
  int loads = 0;
  int constants = 0;
  int64_t work = 0;  // For each element, in the units of kParallelGrainBytes.

  DType resultType() const { return instructions.back().output; }
};

// Code with what its loads and constants take.
struct Program {
  const Code& code;
  std::vector<Constant> constants;
  std::vector<ArrayView> arrays;
};

}  // namespace mdarray::fuse
