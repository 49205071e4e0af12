// Generated from contract/fuse.mjs by scripts/contract.mjs. Do not edit.
// clang-format off
#pragma once

#include <cstdint>

namespace mdarray::fuse {
enum class InstructionKind : uint8_t { kLoad, kConstant, kCast, kWhere, kApply };
inline constexpr int kLeftRange = -2;
inline constexpr int kMaxInstructions = 1048576;
inline constexpr int kNoFailure = -1;
}  // namespace mdarray::fuse
