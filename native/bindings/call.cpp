#include "bindings/call.h"

#include <new>
#include <stdexcept>

namespace mdarray {
namespace {

std::span<std::byte> bytesOfTypedArray(napi_env env, napi_value value) {
  napi_typedarray_type type{};
  size_t length = 0;
  void* data = nullptr;
  if (napi_get_typedarray_info(env, value, &type, &length, &data, nullptr, nullptr) != napi_ok ||
      type > napi_biguint64_array) {
    throw Napi::TypeError::New(env, "expected an ArrayBuffer or a typed array");
  }
  constexpr size_t kItemSize[] = {1, 1, 1, 2, 2, 4, 4, 4, 8, 8, 8};
  return {static_cast<std::byte*>(data), length * kItemSize[type]};
}

}  // namespace

std::span<std::byte> bytesOf(napi_env env, napi_value value) {
  void* data = nullptr;
  size_t length = 0;
  if (napi_get_arraybuffer_info(env, value, &data, &length) != napi_ok) {
    return bytesOfTypedArray(env, value);
  }
  return {static_cast<std::byte*>(data), length};
}

Napi::Error errorInFlight(Napi::Env env) {
  const auto outOfMemory = [env] {
    Napi::Error error = Napi::RangeError::New(env, "out of memory");
    error.Set("code", "ENOMEM");
    return error;
  };
  try {
    throw;
  } catch (const Napi::Error& error) {
    return error;
  } catch (const std::bad_alloc&) {
    return outOfMemory();
  } catch (const std::length_error&) {
    return outOfMemory();
  } catch (const std::invalid_argument& error) {
    return Napi::TypeError::New(env, error.what());
  } catch (const std::exception& error) {
    return Napi::Error::New(env, error.what());
  }
}

}  // namespace mdarray
