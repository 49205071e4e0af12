#include "bindings/wrapped_handles.h"

#include <mutex>
#include <unordered_set>

#include "bindings/bindings.h"
#include "bindings/call.h"

namespace mdarray {
namespace {

// Any addon can wrap a pointer in an object, so only those listed here are followed.
struct Registry {
  std::mutex mutex;
  std::unordered_set<const void*> handles;
};

// Never destroyed: finalizers may run while the process exits.
Registry& registry() {
  static auto& instance = *new Registry;
  return instance;
}

struct RegisteredHandle {
  explicit RegisteredHandle(Handle given) : handle(std::move(given)) {
    const std::lock_guard lock(registry().mutex);
    registry().handles.insert(this);
  }

  ~RegisteredHandle() {
    const std::lock_guard lock(registry().mutex);
    registry().handles.erase(this);
  }

  Handle handle;
};

RegisteredHandle* find(napi_env env, napi_value value) {
  void* data = nullptr;
  if (napi_unwrap(env, value, &data) != napi_ok) return nullptr;
  const std::lock_guard lock(registry().mutex);
  return registry().handles.contains(data) ? static_cast<RegisteredHandle*>(data) : nullptr;
}

const RegisteredHandle& openHandle(const Napi::CallbackInfo& info) {
  const RegisteredHandle* found = find(info.Env(), info[0]);
  require(found != nullptr, "expected an open handle");
  return *found;
}

Napi::Value shareHandle(const Napi::CallbackInfo& info) {
  return wrapHandle(info.Env(), openHandle(info).handle);
}

// The finalizer goes too, so nothing waits for the event loop.
void closeHandle(const Napi::CallbackInfo& info) {
  const RegisteredHandle& handle = openHandle(info);
  void* data = nullptr;
  if (napi_remove_wrap(info.Env(), info[0], &data) == napi_ok) delete &handle;
}

double countHandles(const Napi::CallbackInfo& /*info*/) {
  const std::lock_guard lock(registry().mutex);
  return static_cast<double>(registry().handles.size());
}

}  // namespace

Napi::Value wrapHandle(Napi::Env env, Handle handle) {
  auto registered = std::make_unique<RegisteredHandle>(std::move(handle));
  const Napi::Object object = Napi::Object::New(env);
  const napi_finalize finalize = [](napi_env, void* data, void*) {
    delete static_cast<RegisteredHandle*>(data);
  };
  if (napi_wrap(env, object, registered.get(), finalize, nullptr, nullptr) != napi_ok) {
    throw Napi::Error::New(env);
  }
  static_cast<void>(registered.release());
  return object;
}

const Handle& handleOf(napi_env env, napi_value value) {
  static const Handle none;
  const RegisteredHandle* found = find(env, value);
  return found ? found->handle : none;
}

void exposeHandles(Napi::Object exports) {
  expose<shareHandle>(exports, "shareHandle");
  expose<closeHandle>(exports, "closeHandle");
  expose<countHandles>(exports, "countHandles");
}

}  // namespace mdarray
