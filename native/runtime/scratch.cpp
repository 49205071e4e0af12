#include "runtime/scratch.h"

#include <algorithm>
#include <mutex>
#include <vector>

namespace mdarray {
namespace {

constexpr size_t kAlignment = 64;
constexpr size_t kSmallestCached = size_t{64} << 10;
constexpr size_t kMaxCachedBytes = size_t{256} << 20;
constexpr size_t kMaxCachedBlocks = 32;

class BlockCache {
 public:
  // Never destroyed: another thread may be inside a kernel while the process exits.
  static BlockCache& instance() {
    static auto& cache = *new BlockCache;
    return cache;
  }

  std::unique_ptr<Block> take(size_t bytes) {
    const std::lock_guard lock(mutex_);
    const auto fit = std::find_if(blocks_.rbegin(), blocks_.rend(), [&](const auto& block) {
      return block->size() >= bytes && block->size() / 2 <= bytes;
    });
    if (fit == blocks_.rend()) return nullptr;
    std::unique_ptr<Block> block = std::move(*fit);
    blocks_.erase(std::next(fit).base());
    bytes_ -= block->size();
    return block;
  }

  void give(std::unique_ptr<Block> block) noexcept {
    if (block->size() > kMaxCachedBytes) return;
    const std::lock_guard lock(mutex_);
    bytes_ += block->size();
    while (bytes_ > kMaxCachedBytes || blocks_.size() == kMaxCachedBlocks) {
      bytes_ -= blocks_.front()->size();
      blocks_.erase(blocks_.begin());
    }
    blocks_.push_back(std::move(block));
  }

  void clear() {
    const std::lock_guard lock(mutex_);
    blocks_.clear();
    bytes_ = 0;
  }

 private:
  BlockCache() { blocks_.reserve(kMaxCachedBlocks); }

  std::mutex mutex_;
  std::vector<std::unique_ptr<Block>> blocks_;  // Least recently used first.
  size_t bytes_ = 0;
};

}  // namespace

ScratchBytes::ScratchBytes(size_t bytes) {
  if (bytes < kSmallestCached) {
    small_.reset(new std::byte[bytes + kAlignment]);
    data_ = small_.get() + (-reinterpret_cast<uintptr_t>(small_.get()) & (kAlignment - 1));
    return;
  }
  large_ = BlockCache::instance().take(bytes);
  if (!large_) large_ = std::make_unique<Block>(bytes, true);
  data_ = large_->data();
}

ScratchBytes::~ScratchBytes() {
  if (large_) BlockCache::instance().give(std::move(large_));
}

void trimScratch() { BlockCache::instance().clear(); }

}  // namespace mdarray
