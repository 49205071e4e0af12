// The memory under the pool in lib/core/memory.
#include "bindings/bindings.h"
#include "bindings/call.h"
#include "bindings/external_blocks.h"
#include "runtime/allowance.h"
#include "runtime/scratch.h"

namespace mdarray {
namespace {

size_t byteCount(const Napi::Value& value) {
  const double bytes = value.As<Napi::Number>().DoubleValue();
  if (!(bytes >= 1 && bytes <= 0x1p48)) throw std::bad_alloc();
  return static_cast<size_t>(bytes);
}

std::shared_ptr<Block> blockOf(const Napi::Value& buffer) {
  std::shared_ptr<Block> block = findBlock(bytesOf(buffer.Env(), buffer).data());
  if (!block) throw Napi::TypeError::New(buffer.Env(), "expected a buffer from allocateBlock");
  return block;
}

Napi::Value allocateBlock(const Napi::CallbackInfo& info) {
  const size_t bytes = byteCount(info[0]);
  return wrapBlock(info.Env(), makeBlock(bytes, info[1].As<Napi::Boolean>()), bytes);
}

void discardBlock(const Napi::CallbackInfo& info) { blockOf(info[0])->discard(); }

// (to, block, isMove)
void copyBlock(const Napi::CallbackInfo& info) {
  const std::span<std::byte> to = bytesOf(info.Env(), info[0]);
  const std::shared_ptr<Block> block = blockOf(info[1]);
  const bool isMove = info[2].As<Napi::Boolean>();
  if (to.size() > block->size()) throw Napi::RangeError::New(info.Env(), "the block is too small");
  block->copyToZeroed(to, isMove);
}

void requireMemory(const Napi::CallbackInfo& info) { requireAvailableMemory(byteCount(info[0])); }

void useHugePages(const Napi::CallbackInfo& info) {
  const std::span<std::byte> bytes = bytesOf(info.Env(), info[0]);
  adviseHugePages(bytes.data(), bytes.size());
}

void releaseScratch(const Napi::CallbackInfo& /*info*/) { trimScratch(); }

}  // namespace

void exposeMemory(Napi::Object exports) {
  expose<allocateBlock>(exports, "allocateBlock");
  expose<discardBlock>(exports, "discardBlock");
  expose<copyBlock>(exports, "copyBlock");
  expose<requireMemory>(exports, "requireMemory");
  expose<useHugePages>(exports, "useHugePages");
  expose<releaseScratch>(exports, "releaseScratch");
}

}  // namespace mdarray
