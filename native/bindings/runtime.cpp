// What `info` reports and `configure` sets.
#include <string>

#include "bindings/bindings.h"
#include "bindings/call.h"
#include "linalg/blas_runtime.h"
#include "runtime/cpu.h"
#include "runtime/thread_pool.h"

namespace mdarray {
namespace {

Napi::Value describeRuntime(const Napi::CallbackInfo& info) {
  Napi::Object runtime = Napi::Object::New(info.Env());
  runtime["simd"] = std::string(nameOf(simdLevel()));
  runtime["threads"] = threadCount();
  runtime["blasConfig"] = blasConfig();
  runtime["blasKernel"] = blasKernel();
  runtime["isBlasBundled"] = isBlasBundled();
  return runtime;
}

void setThreads(Call& call) {
  const auto count = static_cast<int>(call.integer(1, kMaxThreads));
  setThreadCount(count);
  setBlasThreads(count);
}

}  // namespace

void exposeRuntime(Napi::Object exports) {
  expose<describeRuntime>(exports, "describeRuntime");
  expose<setThreads>(exports, "setThreads");
}

}  // namespace mdarray
