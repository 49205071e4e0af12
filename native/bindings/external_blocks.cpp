#include "bindings/external_blocks.h"

#include <map>
#include <mutex>

namespace mdarray {
namespace {

struct Registry {
  std::mutex mutex;
  std::map<const std::byte*, std::weak_ptr<Block>> blocks;
};

// Never destroyed: finalizers may run while the process exits.
Registry& registry() {
  static auto& instance = *new Registry;
  return instance;
}

class RegisteredBlock : public Block {
 public:
  using Block::Block;

  ~RegisteredBlock() {
    const std::lock_guard lock(registry().mutex);
    registry().blocks.erase(data());
  }
};

}  // namespace

std::shared_ptr<Block> makeBlock(size_t bytes, bool useHugePages) {
  std::shared_ptr<Block> block = std::make_shared<RegisteredBlock>(bytes, useHugePages);
  const std::lock_guard lock(registry().mutex);
  registry().blocks[block->data()] = block;
  return block;
}

std::shared_ptr<Block> findBlock(const void* address) {
  const auto* byte = static_cast<const std::byte*>(address);
  // Declared before the lock, because dropping the last holder takes that lock too.
  std::shared_ptr<Block> block;
  const std::lock_guard lock(registry().mutex);
  const auto after = registry().blocks.upper_bound(byte);
  if (after != registry().blocks.begin()) block = std::prev(after)->second.lock();
  if (block && byte < block->data() + block->size()) return block;
  return nullptr;
}

Napi::Value wrapBlock(Napi::Env env, std::shared_ptr<Block> block, size_t bytes) {
  // A runtime that refuses may or may not call the finalizer, so the holder is never deleted here.
  // At worst that leaks addresses whose pages were never touched.
  std::byte* data = block->data();
  auto* holder = new std::shared_ptr<Block>(std::move(block));
  const napi_finalize finalize = [](napi_env, void*, void* hint) {
    delete static_cast<std::shared_ptr<Block>*>(hint);
  };
  napi_value buffer = nullptr;
  if (napi_create_external_arraybuffer(env, data, bytes, finalize, holder, &buffer) == napi_ok) {
    return {env, buffer};
  }
  if (env.IsExceptionPending()) env.GetAndClearPendingException();
  return env.Undefined();
}

}  // namespace mdarray
