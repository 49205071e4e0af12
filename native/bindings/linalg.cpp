#include <string>

#include "bindings/bindings.h"
#include "bindings/call.h"
#include "linalg/routine.h"

namespace mdarray {
namespace {

// Reads (routine, dtype, options…, arrays…) and checks them.
const linalg::Routine& readRoutine(Call& call, linalg::Arguments& arguments) {
  const auto table = linalg::routineTable();
  const linalg::Routine& routine = table[call.integer(0, std::ssize(table) - 1)];
  arguments.dtype = call.dtype();
  for (int i = 0; i < routine.optionCount; ++i) arguments.options[i] = call.number();
  for (int i = 0, count = routine.operandCount(); i < count; ++i) {
    new (&arguments.arrays[i]) ArrayView(call.array());
  }
  const char* fault = linalg::conform(routine, arguments);
  call.require(fault == nullptr, fault);
  return routine;
}

// Returns the status.
Napi::Value runRoutine(Call& call) {
  linalg::Arguments arguments;
  const linalg::Routine& routine = readRoutine(call, arguments);
  return Napi::Number::New(call.env(), static_cast<int>(linalg::run(routine, arguments)));
}

// The number of each routine, by name.
Napi::Value describeRoutines(const Napi::CallbackInfo& info) {
  Napi::Object numbers = Napi::Object::New(info.Env());
  int number = 0;
  for (const linalg::Routine& routine : linalg::routineTable()) {
    numbers[std::string(routine.name)] = number++;
  }
  return numbers;
}

}  // namespace

void exposeLinalg(Napi::Object exports) {
  expose<runRoutine>(exports, "runRoutine");
  expose<describeRoutines>(exports, "describeRoutines");
}

}  // namespace mdarray
