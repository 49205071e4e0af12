// The sizes that have kernels of their own.
#pragma once

#include "linalg/shortcuts/thresholds.h"

// For a loop of at most kLargest turns.
#define MDARRAY_UNROLL _Pragma("GCC unroll 8")

namespace mdarray::linalg::small {

inline constexpr int kLargest = shortcuts::kLargestSmall;

// Returns `visit.template operator()<n>()`, or false if that size has no kernel.
template <int N = 1, class Visitor>
bool visitSize(int n, Visitor visit) {
  if (n == N) return shortcuts::kAreOn && visit.template operator()<N>();
  if constexpr (N < kLargest) return visitSize<N + 1>(n, visit);
  return false;
}

}  // namespace mdarray::linalg::small
