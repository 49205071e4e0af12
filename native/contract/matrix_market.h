// Generated from contract/matrix-market.mjs by scripts/contract.mjs. Do not edit.
// clang-format off
#pragma once

#include <cstdint>

namespace mdarray::text {
inline constexpr int kLongestEntry = 72;
template <class T> struct ParsedEntries { T found, fault; };
}  // namespace mdarray::text
