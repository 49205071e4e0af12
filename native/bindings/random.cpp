#include <cstring>

#include "bindings/contract.h"
#include "kernels/random/draws.h"

namespace mdarray::bindings {
namespace {

static_assert(sizeof(Pcg64) == kGeneratorBytes);

// Calls `use` with the generator whose bytes are `state`, and stores it back.
void withGenerator(std::span<uint8_t> state, auto use) {
  require(state.size() == sizeof(Pcg64), "expected the state of a generator");
  Pcg64 generator;
  std::memcpy(static_cast<void*>(&generator), state.data(), sizeof generator);
  use(generator);
  std::memcpy(state.data(), &generator, sizeof generator);
}

}  // namespace

void SeedGeneratorCall::run() const {
  withGenerator(state, [&](Pcg64& generator) { generator = Pcg64(entropy); });
}

void DrawDoublesCall::run() const {
  withGenerator(state, [&](Pcg64& generator) { drawUniform(generator, out, shift, scale); });
}

void DrawFloatsCall::run() const {
  withGenerator(state, [&](Pcg64& generator) { drawUniform(generator, out, shift, scale); });
}

void DrawNormalCall::run() const {
  withGenerator(state, [&](Pcg64& generator) { drawNormal(generator, out, shift, scale); });
}

void DrawIntegersCall::run() const {
  withGenerator(state, [&](Pcg64& generator) { drawIntegers(generator, out, least, reach); });
}

void DrawPermutationCall::run() const {
  require(out.size() <= size_t{1} << 31, "the permutation is too long");
  withGenerator(state, [&](Pcg64& generator) { drawPermutation(generator, out); });
}

}  // namespace mdarray::bindings
