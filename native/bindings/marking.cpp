// Whether V8 is marking the heap for a major collection. From Node 24, a minor collection that is
// asked for meanwhile becomes the whole rest of the major one, in a single pause.
//
// Node-API cannot tell, so this looks up two functions of V8 by name. If they are missing, the
// answer is always no.
#include <utility>

#include "bindings/bindings.h"
#include "bindings/call.h"
#include "runtime/os/libraries.h"

namespace mdarray {
namespace {

// Of v8::GCType.
constexpr int kMarkSweepCompact = 4;
constexpr int kIncrementalMarking = 8;

using Isolate = void*;
using Callback = void (*)(Isolate, int type, int flags, void* data);

template <class Function>
Function* find(const char* symbol) {
  return reinterpret_cast<Function*>(os::findSymbol(symbol));
}

// An isolate keeps to one thread, which may load the addon more than once.
thread_local bool isMarkingNow = false;
thread_local bool isListening = false;

void beforeCollection(Isolate, int type, int /*flags*/, void* /*data*/) {
  isMarkingNow = type == kIncrementalMarking;
}

// The callback stays for the isolate's life, as the addon is never unloaded.
void listen() {
  const auto currentIsolate = find<Isolate()>("_ZN2v87Isolate10GetCurrentEv");
  const auto addPrologue = find<void(Isolate, Callback, void*, int)>(
      "_ZN2v87Isolate21AddGCPrologueCallbackEPFvPS0_NS_6GCTypeENS_15GCCallbackFlagsEPvES4_S2_");
  if (currentIsolate == nullptr || addPrologue == nullptr) return;
  addPrologue(currentIsolate(), beforeCollection, nullptr, kMarkSweepCompact | kIncrementalMarking);
}

// Knows of the marking that starts after its first call.
bool isMarking(const Napi::CallbackInfo& /*info*/) {
  if (!std::exchange(isListening, true)) listen();
  return isMarkingNow;
}

}  // namespace

void exposeMarking(Napi::Object exports) { expose<isMarking>(exports, "isMarking"); }

}  // namespace mdarray
