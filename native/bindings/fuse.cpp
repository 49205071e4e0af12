#include <cstring>
#include <optional>

#include "bindings/contract.h"
#include "kernels/fuse/evaluate.h"
#include "kernels/reduce/reduce.h"
#include "kernels/walk/convert.h"

namespace mdarray::bindings {
namespace {

using fuse::Instruction;
using fuse::Program;
using enum fuse::InstructionKind;

// Two numbers: the high and low halves of a 64-bit integer, or else the real and imaginary parts.
fuse::Constant takeConstant(ArgumentReader& in, DType dtype) {
  fuse::Constant constant{};
  if (dtype == DType::kInt64 || dtype == DType::kUint64) {
    const uint64_t bits = in.word();
    std::memcpy(constant.bytes, &bits, sizeof bits);
  } else {
    const double parts[] = {in.number(), in.number()};
    convert(constant.bytes, dtype, parts, DType::kComplex128, 1);
  }
  return constant;
}

// Reads instructions, and checks all that `Code` promises.
class CodeReader {
 public:
  explicit CodeReader(ArgumentReader& in) : in_(in) {}

  // (instructions, registers, each instruction…)
  fuse::Code read() && {
    const int64_t count = in_.integer(1, fuse::kMaxInstructions);
    code_.registers = static_cast<int>(in_.integer(1, count));
    held_.resize(code_.registers);
    for (int64_t i = 0; i < count; ++i) code_.instructions.push_back(takeInstruction());
    return std::move(code_);
  }

 private:
  int takeRegister() { return static_cast<int>(in_.integer(0, code_.registers - 1)); }

  // (kind, dtype of the result, target), then for kApply (op, guard or -1), then the operands.
  Instruction takeInstruction() {
    const fuse::InstructionKind kind = in_.choice(kApply);
    const DType output = in_.dtype();
    Instruction instruction{kind, output, output, takeRegister()};
    int cost = 1;
    if (kind == kLoad) instruction.source = code_.loads++;
    if (kind == kConstant) instruction.source = code_.constants++;
    if (kind == kCast) takeOperands(instruction, 1);
    if (kind == kWhere) {
      takeOperands(instruction, 3);
      require(instruction.input == output, "the choices have another dtype");
    }
    if (kind == kApply) cost = takeOperation(instruction);
    code_.work += cost * itemSize(instruction.input);
    held_[instruction.target] = output;
    return instruction;
  }

  // Returns its cost.
  int takeOperation(Instruction& instruction) {
    const OpTable& table = opTable();
    const Op& op = in_.op();
    const int64_t guard = in_.integer(-1, std::ssize(table) - 1);
    takeOperands(instruction, op.arity);
    instruction.loop = op.loops[indexOf(instruction.input)];
    require(instruction.loop && op.resultType(instruction.input) == instruction.output,
            "the operation has no loop for these dtypes");
    if (guard >= 0) {
      const Op& test = table[guard];
      instruction.guard = test.loops[indexOf(instruction.input)];
      require(
          instruction.guard && op.arity == 2 && test.arity == 2 && test.result == ResultRule::kBool,
          "expected a comparison that guards a second operand");
    }
    return op.cost;
  }

  void takeOperands(Instruction& instruction, int arity) {
    instruction.arity = arity;
    for (int i = 0; i < arity; ++i) {
      const int operand = instruction.operands[i] = takeRegister();
      require(held_[operand] && operand != instruction.target,
              "an operand is unwritten, or is the target");
      instruction.input = *held_[operand];
    }
    for (int i = 0; i < arity; ++i) {
      const bool isMask = instruction.kind == kWhere && i == 0;
      require(held_[instruction.operands[i]] == (isMask ? DType::kBool : instruction.input),
              "an operand has another dtype");
    }
  }

  ArgumentReader& in_;
  fuse::Code code_;
  std::vector<std::optional<DType>> held_;  // By register.
};

// Reads what each load and constant takes. The arrays must broadcast to `shape`.
Program withSources(const fuse::Code& code, ArgumentReader& in, const ArrayView& shape) {
  Program program{code, {}, {}};
  program.arrays.reserve(code.loads);
  program.constants.reserve(code.constants);
  for (const Instruction& instruction : code.instructions) {
    if (instruction.kind != kConstant) continue;
    program.constants.push_back(takeConstant(in, instruction.output));
  }
  for (int i = 0; i < code.loads; ++i) {
    require(program.arrays.emplace_back(in.array()).broadcastsTo(shape),
            "an operand does not broadcast to the result");
  }
  return program;
}

}  // namespace

std::shared_ptr<const fuse::Code> LoadCodeCall::run() const {
  return std::make_shared<const fuse::Code>(CodeReader(in).read());
}

double EvaluateProgramCall::run() const {
  return fuse::evaluate(withSources(code, in, out), out, isNew);
}

double ReduceProgramCall::run() const {
  const ArrayView results = shape.packedAt(nullptr, code.resultType());
  const Reducer& reducer = reducerFor(reduction, skipNaN, results.dtype);
  require(reducer.finish && !reducer.takesPairs, "the reduction does not take this dtype");
  require(out.size == splitLanes(results, axes).kept.size * reducer.fields,
          "expected results for each lane");
  return fuse::reduceResults(withSources(code, in, results), results, axes, reducer,
                             {.keepsNaN = !skipNaN}, out);
}

}  // namespace mdarray::bindings
