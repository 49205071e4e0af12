#include "bindings/contract.h"
#include "linalg/routine.h"

namespace mdarray::bindings {

linalg::Status RunRoutineCall::run() const {
  const linalg::Routine& row = linalg::kRoutines[routine];
  linalg::Options options;
  linalg::readOptions(routine, in, options);
  std::array<ArrayView, linalg::kMaxOperands> arrays;
  for (int i = 0; i < row.operandCount; ++i) new (&arrays[i]) ArrayView(in.array());
  return linalg::run(row, dtype, options, arrays);
}

}  // namespace mdarray::bindings
