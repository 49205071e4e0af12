// What `info` reports and `configure` sets.
#include <algorithm>
#include <atomic>
#include <string>

#include "bindings/bindings.h"
#include "bindings/call.h"
#include "linalg/blas_runtime.h"
#include "runtime/allowance.h"
#include "runtime/cpu.h"
#include "runtime/thread_pool.h"

namespace mdarray {
namespace {

std::atomic<int> requestedThreads{0};  // Until some are.

Napi::Value describeRuntime(const Napi::CallbackInfo& info) {
  Napi::Object runtime = Napi::Object::New(info.Env());
  runtime["simd"] = std::string(nameOf(simdLevel()));
  runtime["threads"] = threadCount();
  runtime["requestedThreads"] = requestedThreads.load();
  runtime["blasConfig"] = blasConfig();
  runtime["blasKernel"] = blasKernel();
  runtime["isBlasBundled"] = isBlasBundled();
  return runtime;
}

// (count, mayCrowd). Threads that outnumber the processors spend their time waiting for each other.
void setThreads(Call& call) {
  const auto count = static_cast<int>(call.integer(1, kMaxThreads));
  setThreadCount(call.flag() ? count : std::min(count, usableProcessors()));
  requestedThreads = count;
}

// (root)
Napi::Value measureAllowance(const Napi::CallbackInfo& info) {
  const std::string root = info[0].As<Napi::String>();
  Napi::Object allowance = Napi::Object::New(info.Env());
  allowance["processors"] = usableProcessors(root);
  allowance["bytes"] = static_cast<double>(availableMemory(root));
  return allowance;
}

}  // namespace

void exposeRuntime(Napi::Object exports) {
  expose<describeRuntime>(exports, "describeRuntime");
  expose<setThreads>(exports, "setThreads");
  expose<measureAllowance>(exports, "measureAllowance");
}

}  // namespace mdarray
