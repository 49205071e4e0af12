// Each file in this folder adds one group of functions to the addon.
#pragma once

#include <napi.h>

namespace mdarray {

void exposeMemory(Napi::Object exports);
void exposeWatch(Napi::Object exports);
void exposeMarking(Napi::Object exports);
void exposeRuntime(Napi::Object exports);
void exposeElementwise(Napi::Object exports);
void exposeRearrange(Napi::Object exports);
void exposeRandom(Napi::Object exports);
void exposeFiles(Napi::Object exports);
void exposeCsv(Napi::Object exports);
void exposeReduce(Napi::Object exports);
void exposeFuse(Napi::Object exports);
void exposeSort(Napi::Object exports);
void exposeMatrixMarket(Napi::Object exports);
void exposeSparseAlgebra(Napi::Object exports);
void exposeLinalg(Napi::Object exports);
void exposeSparseStructure(Napi::Object exports);

}  // namespace mdarray
