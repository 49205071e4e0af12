// Generated from contract/routines.mjs by scripts/contract.mjs. Do not edit.
// clang-format off
#pragma once

#include <cstdint>

namespace mdarray::linalg {
inline constexpr int kMaxModularOrder = 2000;
inline constexpr int kModularPrimeBits = 22;
enum class Norm : uint8_t { kOne, kInfinity, kFrobenius };
enum class Question : uint8_t {
  kLowerBandwidth, kUpperBandwidth, kNonzeros, kZeroDiagonal, kUnitDiagonal, kSymmetric,
  kSkewSymmetric, kHermitian, kPositive, kNonNegative, kDominantByRow, kDominantByColumn,
};
enum class Status : uint8_t {
  kOk, kTooLarge, kNotFinite, kSingular, kNotHermitian, kNotPositiveDefinite, kRankDeficient,
  kNoConvergence, kOverflow, kUnderflow, kSolutionOverflow, kOverlap,
};
}  // namespace mdarray::linalg
