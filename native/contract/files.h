// Generated from contract/files.mjs by scripts/contract.mjs. Do not edit.
// clang-format off
#pragma once

#include <cstdint>

namespace mdarray {
enum class ReadOutcome : uint8_t { kFailed, kAscii, kOther };
}  // namespace mdarray
