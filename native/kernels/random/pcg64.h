// O'Neill's PCG XSL RR 128/64, the generator behind NumPy's default_rng.
#pragma once

#include <bit>
#include <cstdint>
#include <span>

namespace mdarray {

// Any bytes are a state, so one may be kept in JavaScript's memory between calls.
class Pcg64 {
 public:
  Pcg64() = default;
  // Spreads the entropy over the state as NumPy's SeedSequence does.
  explicit Pcg64(std::span<const uint32_t> entropy);

  uint64_t next64() {
    step();
    const auto high = static_cast<uint64_t>(state_ >> 64);
    return std::rotr(high ^ static_cast<uint64_t>(state_), static_cast<int>(high >> 58));
  }

  // The low half of a draw, and the next time its high half.
  uint32_t next32() {
    if (hasSpare_ != 0) {
      hasSpare_ = 0;
      return spare_;
    }
    const uint64_t both = next64();
    hasSpare_ = 1;
    spare_ = static_cast<uint32_t>(both >> 32);
    return static_cast<uint32_t>(both);
  }

  // Uniform on [0, 1).
  double nextDouble() {
    return static_cast<double>(static_cast<int64_t>(next64() >> 11)) * 0x1p-53;
  }
  float nextFloat() { return static_cast<float>(next32() >> 8) * 0x1p-24f; }

  // Passes over `count` calls of next64 in logarithmic time.
  void skip(uint64_t count);

 private:
  using Word = unsigned __int128;
  static constexpr Word kMultiplier = Word{0x2360ed051fc65da4} << 64 | 0x4385df649fccf645;

  // An odd increment gives the full period, so that every rejection loop ends.
  Word increment() const { return stream_ << 1 | 1; }
  void step() { state_ = state_ * kMultiplier + increment(); }

  Word state_ = 0;
  Word stream_ = 0;
  uint32_t spare_ = 0;
  uint32_t hasSpare_ = 0;
};

}  // namespace mdarray
