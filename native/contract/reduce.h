// Generated from contract/reduce.mjs by scripts/contract.mjs. Do not edit.
// clang-format off
#pragma once

#include <cstdint>

namespace mdarray {
template <class T> struct ComomentFields { T count, originX, shiftX, xx, originY, shiftY, yy, xy; };
template <class T> struct DistanceFields { T count, absolute, squared; };
template <class T> struct MomentFields { T count, origin, shift, m2, m3, m4; };
template <class T> struct PairSumFields { T count, x, y, nonzero; };
template <class T> struct PlaceFields { T position, x, y; };
inline constexpr int kReductionCount = 25;
enum class Reduction : uint8_t {
  kSum, kProduct, kMin, kMax, kArgmin, kArgmax, kAny, kAll, kCountNonzero, kMean, kVariance,
  kStandardDeviation, kValues, kSpread, kMoments, kSquares, kLogarithms, kPowers, kPairSums,
  kDistances, kWeightedSums, kWeightedMoments, kComoments, kLeastPair, kGreatestPair,
};
enum class Scan : uint8_t { kSum, kProduct };
template <class T> struct SpreadFields { T count, origin, shift, m2; };
template <class T> struct SumFields { T count, sum; };
template <class T> struct WeightedMomentFields { T mass, origin, weight, first, second; };
template <class T> struct WeightedSumFields { T weight, first, second; };
}  // namespace mdarray
