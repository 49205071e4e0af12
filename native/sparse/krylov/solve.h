// Iterative solvers of A·x = b.
#pragma once

#include "sparse/csr.h"

namespace mdarray::sparse {

// Both are in the order of their namesakes in lib/sparse/matrix/solvers.ts.
enum class Method { kBicgstab, kCg, kGmres };
enum class Outcome { kConverged, kNotFinite, kBreakdown, kOverflow, kStalled, kOutOfIterations };

struct SolveOptions {
  Method method;
  double tolerance;
  int64_t maxIterations;
};

struct SolveReport {
  Outcome outcome;
  int64_t iterations;
  double residual;  // ‖b − A·x‖ / ‖b‖, computed from x.
};

// A is square; it, b and x are all float64 or all complex128. The result does not depend on the
// number of threads. Throws std::invalid_argument for malformed rows.
SolveReport solve(void* x, const Csr& a, const void* b, const SolveOptions& options);

}  // namespace mdarray::sparse
