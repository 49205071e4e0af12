// Each of these adds a group of functions to the addon.
#pragma once

#include <napi.h>

namespace mdarray {

// All that contract/ declares.
void exposeContract(Napi::Object exports);

// Those that take or give JavaScript values, which `Addon` in lib/core/addon.ts lists.
void exposeMemory(Napi::Object exports);
void exposeWatch(Napi::Object exports);
void exposeMarking(Napi::Object exports);
void exposeHandles(Napi::Object exports);
void exposeJobs(Napi::Object exports);
void exposeRuntime(Napi::Object exports);

}  // namespace mdarray
