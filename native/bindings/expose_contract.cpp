// Makes a JavaScript function of each binding of the contract.
#include <vector>

#include "bindings/bindings.h"
#include "bindings/call.h"
#include "bindings/contract.h"
#include "bindings/task.h"
#include "bindings/wrapped_handles.h"

namespace mdarray {
namespace {

// What JavaScript passed. Napi::CallbackInfo asks for more, which a small call would notice.
class Values {
 public:
  Values(napi_env env, napi_callback_info info) {
    napi_get_cb_info(env, info, &count_, few_, nullptr, nullptr);
    if (count_ <= std::size(few_)) return;
    many_.resize(count_);
    napi_get_cb_info(env, info, &count_, many_.data(), nullptr, nullptr);
  }

  napi_value next() {
    require(taken_ < count_, "an argument is missing");
    return (many_.empty() ? few_ : many_.data())[taken_++];
  }

 private:
  napi_value few_[12];
  size_t count_ = std::size(few_);
  size_t taken_ = 0;
  std::vector<napi_value> many_;
};

class CallReader final : public ArgumentReader {
 public:
  CallReader(napi_env env, Values& values)
      : ArgumentReader(bytesOf(env, values.next())), env_(env), values_(values) {}

 private:
  std::span<std::byte> nextMemory() override { return bytesOf(env_, values_.next()); }
  const Handle& nextHandle() override { return handleOf(env_, values_.next()); }

  napi_env env_;
  Values& values_;
};

napi_value toJavaScript(Napi::Env env, bool result) { return Napi::Boolean::New(env, result); }

template <class T>
napi_value toJavaScript(Napi::Env env, std::shared_ptr<const T> result) {
  return wrapHandle(env, Handle(std::move(result)));
}

napi_value toJavaScript(Napi::Env env, auto numberOrEnum) {
  return Napi::Number::New(env, static_cast<double>(numberOrEnum));
}

template <class Call>
napi_value runNow(napi_env env, napi_callback_info info) {
  try {
    Values values(env, info);
    CallReader reader(env, values);
    const Call call{{reader}};
    if constexpr (std::is_void_v<decltype(call.run())>) {
      call.run();
    } else {
      return toJavaScript(env, call.run());
    }
  } catch (...) {
    errorInFlight(env).ThrowAsJavaScriptException();
  }
  return nullptr;
}

template <class Call>
Napi::Value runLater(const Napi::CallbackInfo& info) {
  return startTask([](ArgumentReader& in) { return static_cast<double>(Call{{in}}.run()); }, info);
}

void add(Napi::Object exports, const char* name, napi_callback callback) {
  napi_value function = nullptr;
  if (napi_create_function(exports.Env(), name, NAPI_AUTO_LENGTH, callback, nullptr, &function) !=
      napi_ok) {
    throw Napi::Error::New(exports.Env());
  }
  exports[name] = function;
}

}  // namespace

void exposeContract(Napi::Object exports) {
#define MDARRAY_BINDING(name, Call) add(exports, #name, runNow<bindings::Call>);
#define MDARRAY_TASK(name, Call) \
  MDARRAY_BINDING(name, Call) expose<runLater<bindings::Call>>(exports, #name "Async");
  MDARRAY_BINDINGS(MDARRAY_BINDING, MDARRAY_TASK)
}

}  // namespace mdarray
