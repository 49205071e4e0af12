// The JavaScript objects that stand for handles.
#pragma once

#include <napi.h>

#include "bindings/handle.h"

namespace mdarray {

Napi::Value wrapHandle(Napi::Env env, Handle handle);

// The handle of `value`, which is empty unless it came from wrapHandle and is still open. The
// reference is good until JavaScript runs again.
const Handle& handleOf(napi_env env, napi_value value);

}  // namespace mdarray
