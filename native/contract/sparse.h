// Generated from contract/sparse.mjs by scripts/contract.mjs. Do not edit.
// clang-format off
#pragma once

#include <cstdint>

namespace mdarray::sparse {
template <class T> struct KrylovFigures { T iterations, residual; };
enum class KrylovMethod : uint8_t { kBicgstab, kCg, kGmres };
enum class KrylovOutcome : uint8_t {
  kConverged, kNotFinite, kBreakdown, kOverflow, kStalled, kOutOfIterations,
};
inline constexpr int64_t kMaxIndex = 2147483647;
}  // namespace mdarray::sparse
