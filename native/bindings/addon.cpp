#include "bindings/bindings.h"

namespace {

Napi::Object initialize(Napi::Env /*env*/, Napi::Object exports) {
  mdarray::exposeMemory(exports);
  mdarray::exposeWatch(exports);
  mdarray::exposeMarking(exports);
  mdarray::exposeRuntime(exports);
  mdarray::exposeElementwise(exports);
  mdarray::exposeRearrange(exports);
  mdarray::exposeRandom(exports);
  mdarray::exposeFiles(exports);
  mdarray::exposeCsv(exports);
  mdarray::exposeReduce(exports);
  mdarray::exposeFuse(exports);
  mdarray::exposeSort(exports);
  mdarray::exposeMatrixMarket(exports);
  mdarray::exposeSparseAlgebra(exports);
  mdarray::exposeLinalg(exports);
  mdarray::exposeSparseStructure(exports);
  return exports;
}

}  // namespace

NODE_API_MODULE(mdarray, initialize)
