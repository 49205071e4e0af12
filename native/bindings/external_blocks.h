// The blocks that back external ArrayBuffers. A block is unmapped only when every ArrayBuffer over
// it, and every other holder, has gone; so no call from JavaScript can leave a pointer dangling.
#pragma once

#include <napi.h>

#include <memory>

#include "runtime/block.h"

namespace mdarray {

// A new block that findBlock knows. Throws std::bad_alloc.
std::shared_ptr<Block> makeBlock(size_t bytes, bool useHugePages);

// The block that holds this address, or null if the memory is not ours.
std::shared_ptr<Block> findBlock(const void* address);

// An ArrayBuffer over the first `bytes` of the block, or undefined if the runtime refuses.
Napi::Value wrapBlock(Napi::Env env, std::shared_ptr<Block> block, size_t bytes);

}  // namespace mdarray
