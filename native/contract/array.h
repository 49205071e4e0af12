// Generated from contract/array.mjs by scripts/contract.mjs. Do not edit.
// clang-format off
#pragma once

#include <cstdint>

namespace mdarray {
enum class DType : uint8_t {
  kBool, kInt8, kInt16, kInt32, kInt64, kUint8, kUint16, kUint32, kUint64, kFloat32, kFloat64,
  kComplex64, kComplex128,
};
inline constexpr int64_t kMaxElements = 4294967296;
inline constexpr int kMaxRank = 32;
}  // namespace mdarray
