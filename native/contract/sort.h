// Generated from contract/sort.mjs by scripts/contract.mjs. Do not edit.
// clang-format off
#pragma once

#include <cstdint>

namespace mdarray {
enum class OrderStatistic : uint8_t {
  kQuantiles, kTrimmedMean, kWinsorizedMean, kRankInterpolated, kQuantileInverse,
};
}  // namespace mdarray
