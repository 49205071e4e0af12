// Runs a binding in the background.
#pragma once

#include <napi.h>

#include "bindings/argument_reader.h"

namespace mdarray {

using Task = double (*)(ArgumentReader&);

// Takes (callback, cost, argument buffer, memories and handles…). Every memory must lie in a block
// from allocateBlock. The job holds those and the handles' objects, so neither JavaScript nor the
// end of its worker can take them away. The callback gets the result, or else an error's code and
// message. Returns a handle for cancelJob, after which the callback still comes when the job has
// ended, but the event loop no longer waits.
Napi::Value startTask(Task task, const Napi::CallbackInfo& info);

}  // namespace mdarray
