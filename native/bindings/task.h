// Bindings that can also run in the background.
#pragma once

#include <string>

#include "bindings/call.h"

namespace mdarray {

using Task = double (*)(Frame&);

// Takes (callback, cost, frame, buffers…). Every buffer must lie in a block from allocateBlock,
// which the job then holds: neither JavaScript nor the end of its worker can take the memory away.
// The callback gets the result, or else an error's code and message. Returns a function that
// cancels the job. The callback still comes when the job has ended, but the event loop no longer
// waits.
Napi::Value startTask(Task task, const Napi::CallbackInfo& info);

template <Task task>
Napi::Value start(const Napi::CallbackInfo& info) {
  return startTask(task, info);
}

// Adds `task` to `exports` twice: as `name`, and in the background as `nameAsync`.
template <Task task>
void exposeTask(Napi::Object exports, const std::string& name) {
  expose<task>(exports, name.c_str());
  expose<start<task>>(exports, (name + "Async").c_str());
}

}  // namespace mdarray
