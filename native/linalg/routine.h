// The routines that contract/routines.mjs describes. Each is a plain function of its arguments, so
// it can run on any thread.
#pragma once

#include <array>
#include <span>
#include <string_view>

#include "kernels/array_view.h"
#include "linalg/routine_table.h"

namespace mdarray::linalg {

enum class Role { kInput, kTarget, kOutput, kStridedOutput };

// The dtype of a written operand: the routine's, its real or complex counterpart, or int32.
enum class Element { kSame, kReal, kComplex, kIndex };

struct Operand {
  Role role;
  std::string_view axes;
  Element element = Element::kSame;
};

struct Routine {
  Function* function;
  Kinds kinds;
  int operandCount;
  std::array<Operand, kMaxOperands> operands;
};

extern const Routine kRoutines[kRoutineCount];

// Checks one array for each operand, and runs the routine in `dtype`. Throws std::bad_alloc, and
// std::invalid_argument, which only a direct caller of the addon can bring about.
Status run(const Routine& routine, DType dtype, const Options& options,
           std::span<const ArrayView, kMaxOperands> arrays);

}  // namespace mdarray::linalg
