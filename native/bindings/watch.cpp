// Weak references that clear during a collection. WeakRef and FinalizationRegistry both wait for
// the event loop, which a numeric loop never reaches.
#include <vector>

#include "bindings/bindings.h"
#include "bindings/call.h"

namespace mdarray {
namespace {

// One for each environment.
struct Watches {
  std::vector<Napi::ObjectReference> slots;
  std::vector<uint32_t> vacant;
};

Watches& watchesOf(const Napi::CallbackInfo& info) {
  return *info.Env().GetInstanceData<Watches>();
}

uint32_t occupiedSlot(const Napi::CallbackInfo& info) {
  const auto number = info[0].As<Napi::Number>();
  const uint32_t slot = number.Uint32Value();
  const Watches& watches = watchesOf(info);
  if (slot != number.DoubleValue() || slot >= watches.slots.size() ||
      watches.slots[slot].IsEmpty()) {
    throw Napi::RangeError::New(info.Env(), "nothing is watched under this number");
  }
  return slot;
}

Napi::Value watch(const Napi::CallbackInfo& info) {
  if (!info[0].IsObject()) throw Napi::TypeError::New(info.Env(), "expected an object");
  Watches& watches = watchesOf(info);
  if (watches.vacant.empty()) {
    watches.slots.emplace_back();
    watches.vacant.push_back(static_cast<uint32_t>(watches.slots.size() - 1));
  }
  const uint32_t slot = watches.vacant.back();
  watches.slots[slot] = Napi::Weak(info[0].As<Napi::Object>());
  watches.vacant.pop_back();
  return Napi::Number::New(info.Env(), slot);
}

Napi::Value watched(const Napi::CallbackInfo& info) {
  return watchesOf(info).slots[occupiedSlot(info)].Value();
}

void unwatch(const Napi::CallbackInfo& info) {
  const uint32_t slot = occupiedSlot(info);
  watchesOf(info).vacant.push_back(slot);
  watchesOf(info).slots[slot].Reset();
}

}  // namespace

void exposeWatch(Napi::Object exports) {
  exports.Env().SetInstanceData(new Watches);
  expose<watch>(exports, "watch");
  expose<watched>(exports, "watched");
  expose<unwatch>(exports, "unwatch");
}

}  // namespace mdarray
