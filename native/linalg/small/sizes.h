// The sizes that have kernels of their own.
#pragma once

// For a loop of at most kLargest turns.
#define MDARRAY_UNROLL _Pragma("GCC unroll 8")

namespace mdarray::linalg::small {

inline constexpr int kLargest = 8;

constexpr bool hasKernel(int n) { return n >= 1 && n <= kLargest; }

// Returns `visit.template operator()<n>()`, or false if that size has no kernel.
template <int N = 1, class Visitor>
bool visitSize(int n, Visitor visit) {
  if (n == N) return visit.template operator()<N>();
  if constexpr (N < kLargest) return visitSize<N + 1>(n, visit);
  return false;
}

}  // namespace mdarray::linalg::small
