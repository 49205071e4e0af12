// Generated from contract/random.mjs by scripts/contract.mjs. Do not edit.
// clang-format off
#pragma once

#include <cstdint>

namespace mdarray {
inline constexpr int kGeneratorBytes = 48;
}  // namespace mdarray
