#include "kernels/random/pcg64.h"

#include <array>

namespace mdarray {
namespace {

// The hashes and their constants are those of O'Neill's seed_seq_fe, which SeedSequence follows.
constexpr size_t kPoolWords = 4;
using Pool = std::array<uint32_t, kPoolWords>;

uint32_t foldHalves(uint32_t value) { return value ^ value >> 16; }

// A hash whose key changes with each use.
struct RollingHash {
  uint32_t key;
  uint32_t multiplier;

  uint32_t operator()(uint32_t value) {
    value ^= key;
    key *= multiplier;
    return foldHalves(value * key);
  }
};

Pool poolOf(std::span<const uint32_t> entropy) {
  RollingHash hash{0x43b0d7e5, 0x931e8875};
  const auto stir = [&](uint32_t& word, uint32_t value) {
    word = foldHalves(0xca01f9dd * word - 0x4973f715 * hash(value));
  };
  Pool pool;
  for (size_t i = 0; i < kPoolWords; ++i) pool[i] = hash(i < entropy.size() ? entropy[i] : 0);
  for (size_t from = 0; from < kPoolWords; ++from) {
    for (size_t to = 0; to < kPoolWords; ++to) {
      if (from != to) stir(pool[to], pool[from]);
    }
  }
  for (size_t from = kPoolWords; from < entropy.size(); ++from) {
    for (uint32_t& word : pool) stir(word, entropy[from]);
  }
  return pool;
}

}  // namespace

Pcg64::Pcg64(std::span<const uint32_t> entropy) {
  const Pool pool = poolOf(entropy);
  RollingHash hash{0x8b51f9dd, 0x58f38ded};
  const auto nextWord = [&] {
    Word word = 0;
    for (size_t i = 0; i < kPoolWords; ++i) word |= Word{hash(pool[i])} << (32 * i);
    return word << 64 | word >> 64;
  };
  const Word start = nextWord();
  stream_ = nextWord();
  step();
  state_ += start;
  step();
}

// Brown's method: squaring the affine map of one step gives those of 2, 4, 8, … steps.
void Pcg64::skip(uint64_t count) {
  Word multiplier = kMultiplier;
  Word addend = increment();
  for (; count != 0; count >>= 1) {
    if (count & 1) state_ = state_ * multiplier + addend;
    addend *= multiplier + 1;
    multiplier *= multiplier;
  }
}

}  // namespace mdarray
