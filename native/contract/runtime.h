// Generated from contract/runtime.mjs by scripts/contract.mjs. Do not edit.
// clang-format off
#pragma once

#include <cstdint>

namespace mdarray {
inline constexpr int kMaxThreads = 256;
}  // namespace mdarray
