#include "bindings/call.h"

#include <new>
#include <stdexcept>

namespace mdarray {
namespace {

// Far beyond any buffer, and small enough that sums over all axes cannot overflow.
constexpr int64_t kMaxReach = int64_t{1} << 52;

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

Call::Call(const Napi::CallbackInfo& info) : info_(info) {
  const std::span<std::byte> frame = bytesOf(info.Env(), info[0]);
  require(reinterpret_cast<uintptr_t>(frame.data()) % alignof(double) == 0,
          "the frame is misaligned");
  next_ = reinterpret_cast<const double*>(frame.data());
  end_ = next_ + frame.size() / sizeof(double);
}

ArrayView Call::array() {
  const std::span<std::byte> buffer = bytesOf(env(), info_[nextBuffer_++]);
  ArrayView view = ArrayView::scalar(buffer.data(), dtype());
  const int64_t start = integer(0, kMaxReach);
  const auto rank = static_cast<int>(integer(0, kMaxRank));
  // Empty axes count as 1 here, so that no product of lengths can overflow later.
  double bulk = 1;
  int64_t low = 0;
  int64_t high = 1;
  for (int i = 0; i < rank; ++i) {
    const int64_t length = integer(0, kMaxElements);
    const int64_t stride = integer(-kMaxReach, kMaxReach);
    bulk *= static_cast<double>(std::max<int64_t>(length, 1));
    require(bulk <= kMaxElements, "the array has too many elements");
    view.append({length, length > 1 ? stride : 0});
    if (length <= 1) continue;
    require(static_cast<double>(length - 1) * static_cast<double>(std::abs(stride)) <= kMaxReach,
            "the array lies outside its buffer");
    (stride < 0 ? low : high) += (length - 1) * stride;
  }
  if (view.size == 0) return view;
  const int64_t item = itemSize(view.dtype);
  require(start + low * item >= 0 && start + high * item <= static_cast<int64_t>(buffer.size()),
          "the array lies outside its buffer");
  view.data += start;
  const int64_t alignment = view.dtype >= DType::kComplex64 ? item / 2 : item;
  require((reinterpret_cast<uintptr_t>(view.data) & (alignment - 1)) == 0,
          "the array is misaligned");
  return view;
}

void Call::fail(const char* message) const { throw Napi::TypeError::New(env(), message); }

void rethrowAsJavaScript(Napi::Env env) {
  const auto outOfMemory = [env] {
    Napi::Error error = Napi::RangeError::New(env, "out of memory");
    error.Set("code", "ENOMEM");
    return error;
  };
  try {
    throw;
  } catch (const Napi::Error&) {
    throw;
  } catch (const std::bad_alloc&) {
    throw outOfMemory();
  } catch (const std::length_error&) {
    throw outOfMemory();
  } catch (const std::exception& error) {
    throw Napi::Error::New(env, error.what());
  }
}

}  // namespace mdarray
