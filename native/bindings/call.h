// The arguments of a call to a kernel.
//
// Reading a JavaScript value through Node-API costs as much as a small kernel, so the caller writes
// every number into one Float64Array, the frame, and passes that frame's buffer followed by the
// memory of each array. An array takes [dtype, byteOffset, rank, (length, stride) for each axis].
// Nothing in the frame is trusted.
#pragma once

#include <napi.h>

#include <cstdint>
#include <span>

#include "kernels/array_view.h"

namespace mdarray {

// The bytes of an ArrayBuffer or a typed array as they are now: none once detached.
std::span<std::byte> bytesOf(napi_env env, napi_value value);

class Call {
 public:
  explicit Call(const Napi::CallbackInfo& info);

  Napi::Env env() const { return info_.Env(); }

  // Each of these takes the next argument, and throws if it is not of that kind.
  double number() {
    require(next_ != end_, "the frame is too short");
    return *next_++;
  }

  int64_t integer(int64_t least, int64_t most) {
    const double value = number();
    require(
        value >= static_cast<double>(least) && value <= static_cast<double>(most) && value < 0x1p63,
        "an integer is out of range");
    const auto whole = static_cast<int64_t>(value);
    require(static_cast<double>(whole) == value, "expected an integer");
    return whole;
  }

  bool flag() { return integer(0, 1) != 0; }

  template <class Enum>
  Enum choice(Enum last) {
    return static_cast<Enum>(integer(0, static_cast<int64_t>(last)));
  }

  DType dtype() { return choice(DType::kComplex128); }

  // A view with every element aligned and inside its buffer.
  ArrayView array();

  // An array that must be contiguous and of T.
  template <class T>
  std::span<T> span() {
    const ArrayView view = array();
    require(view.dtype == kDTypeOf<std::remove_const_t<T>> && view.isContiguous(),
            "expected a contiguous array of another dtype");
    return {view.as<T>(), static_cast<size_t>(view.size)};
  }

  // Throws a TypeError. The library checks first, so only a direct caller of the addon sees it.
  void require(bool condition, const char* message) const {
    if (!condition) [[unlikely]] {
      fail(message);
    }
  }

 private:
  [[noreturn]] void fail(const char* message) const;

  const Napi::CallbackInfo& info_;
  // Volatile, so that what is checked is what is used even if another thread rewrites the frame.
  const volatile double* next_;
  const volatile double* end_;
  size_t nextBuffer_ = 1;
};

// Turns the exception in flight into a JavaScript error. Lack of memory gets the code "ENOMEM".
[[noreturn]] void rethrowAsJavaScript(Napi::Env env);

template <auto binding, class Arguments>
Napi::Value resultOf(Arguments& arguments) {
  if constexpr (std::is_void_v<decltype(binding(arguments))>) {
    binding(arguments);
    return {};
  } else {
    return binding(arguments);
  }
}

template <auto binding>
Napi::Value guarded(const Napi::CallbackInfo& info) {
  try {
    if constexpr (std::is_invocable_v<decltype(binding), Call&>) {
      Call call(info);
      return resultOf<binding>(call);
    } else {
      return resultOf<binding>(info);
    }
  } catch (...) {
    rethrowAsJavaScript(info.Env());
  }
}

// Adds `binding`, which takes a Call or a Napi::CallbackInfo and may return a value, to `exports`.
template <auto binding>
void expose(Napi::Object exports, const char* name) {
  exports[name] = Napi::Function::New<guarded<binding>>(exports.Env(), name);
}

}  // namespace mdarray
