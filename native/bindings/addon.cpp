#include "bindings/bindings.h"

namespace {

Napi::Object initialize(Napi::Env /*env*/, Napi::Object exports) {
  mdarray::exposeContract(exports);
  mdarray::exposeMemory(exports);
  mdarray::exposeWatch(exports);
  mdarray::exposeMarking(exports);
  mdarray::exposeHandles(exports);
  mdarray::exposeJobs(exports);
  mdarray::exposeRuntime(exports);
  return exports;
}

}  // namespace

NODE_API_MODULE(mdarray, initialize)
