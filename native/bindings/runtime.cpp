// What the addon reports of itself and the machine, and what `configure` sets.
#include <algorithm>
#include <atomic>
#include <string>

#include "bindings/bindings.h"
#include "bindings/call.h"
#include "bindings/contract.h"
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

// For each op its name, its arity, and by dtype the result's dtype or -1 where it has no loop.
Napi::Value describeOps(const Napi::CallbackInfo& info) {
  const Napi::Env env = info.Env();
  Napi::Array rows = Napi::Array::New(env);
  for (const Op& op : opTable()) {
    Napi::Int8Array results = Napi::Int8Array::New(env, kDTypeCount);
    for (int i = 0; i < kDTypeCount; ++i) {
      results[i] = static_cast<int8_t>(op.loops[i] ? indexOf(op.resultType(DType(i))) : -1);
    }
    Napi::Object row = Napi::Object::New(env);
    row["name"] = std::string(op.name);
    row["arity"] = op.arity;
    row["results"] = results;
    rows[rows.Length()] = row;
  }
  return rows;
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

// Threads that outnumber the processors spend their time waiting for each other.
void bindings::SetThreadsCall::run() const {
  setThreadCount(mayExceedProcessors ? count : std::min(count, usableProcessors()));
  requestedThreads = count;
}

void exposeRuntime(Napi::Object exports) {
  expose<describeRuntime>(exports, "describeRuntime");
  expose<describeOps>(exports, "describeOps");
  expose<measureAllowance>(exports, "measureAllowance");
}

}  // namespace mdarray
