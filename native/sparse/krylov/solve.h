// Iterative solvers of A·x = b.
#pragma once

#include "sparse/csr.h"

namespace mdarray::sparse {

struct SolveOptions {
  KrylovMethod method;
  double tolerance;
  int64_t maxIterations;
};

struct SolveReport {
  KrylovOutcome outcome;
  int64_t iterations;
  double residual;  // ‖b − A·x‖ / ‖b‖, computed from x.
};

// A is square; it, b and x are all float64 or all complex128. The result does not depend on the
// number of threads. Throws std::invalid_argument for malformed rows.
SolveReport solve(void* x, const Csr& a, const void* b, const SolveOptions& options);

}  // namespace mdarray::sparse
