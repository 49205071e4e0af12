#include "bindings/bindings.h"
#include "bindings/task.h"
#include "linalg/routine.h"

namespace mdarray {
namespace {

// Takes (routine, dtype, options…, arrays…), and returns the status.
double runRoutine(Frame& frame) {
  const auto number = static_cast<int>(frame.integer(0, linalg::kRoutineCount - 1));
  const linalg::Routine& routine = linalg::kRoutines[number];
  const DType dtype = frame.dtype();
  linalg::Options options;
  linalg::readOptions(number, frame, options);
  std::array<ArrayView, linalg::kMaxOperands> arrays;
  for (int i = 0; i < routine.operandCount; ++i) new (&arrays[i]) ArrayView(frame.array());
  return static_cast<int>(linalg::run(routine, dtype, options, arrays));
}

}  // namespace

void exposeLinalg(Napi::Object exports) { exposeTask<runRoutine>(exports, "runRoutine"); }

}  // namespace mdarray
