// A call from JavaScript to a binding.
#pragma once

#include <napi.h>

#include <cstdint>
#include <span>

#include "bindings/argument_reader.h"

namespace mdarray {

// The bytes of an ArrayBuffer or a typed array as they are now: none once detached.
std::span<std::byte> bytesOf(napi_env env, napi_value value);

// The exception in flight as a JavaScript error. Lack of memory gets the code "ENOMEM".
Napi::Error errorInFlight(Napi::Env env);

template <auto binding>
Napi::Value guarded(const Napi::CallbackInfo& info) {
  try {
    if constexpr (std::is_void_v<decltype(binding(info))>) {
      binding(info);
      return {};
    } else {
      return Napi::Value::From(info.Env(), binding(info));
    }
  } catch (...) {
    throw errorInFlight(info.Env());
  }
}

// Adds `binding`, which takes a Napi::CallbackInfo and may return a value, to `exports`.
template <auto binding>
void expose(Napi::Object exports, const char* name) {
  exports[name] = Napi::Function::New<guarded<binding>>(exports.Env(), name);
}

}  // namespace mdarray
