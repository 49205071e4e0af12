// What the Krylov methods share: the system, its preconditioner and threaded passes over vectors.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>

#include "runtime/cancellation.h"
#include "runtime/scratch.h"
#include "sparse/multiply_add.h"

namespace mdarray::sparse {

inline double conjugate(double value) { return value; }
inline std::complex<double> conjugate(std::complex<double> value) { return std::conj(value); }

inline double squared(double value) { return value * value; }
inline double squared(std::complex<double> z) { return squared(z.real()) + squared(z.imag()); }

template <class T>
bool isFinite(T value) {
  return std::isfinite(std::real(value)) && std::isfinite(std::imag(value));
}

// Why a run of a method ended.
enum class Stop { kFinished, kBreakdown };

// A method improves `x`, given its residual in `r`, which it may overwrite. It runs until its own
// estimate of the residual is small enough, the iterations are spent or it has to restart.
template <class T>
class System {
 public:
  System(const GuardedMatrix<T>& matrix, T* solution, int64_t maxIterations)
      : a(matrix),
        x(solution),
        r(matrix.rows),
        jacobi(matrix.rows),
        blocks_(matrix),
        maxIterations_(maxIterations) {}

  const GuardedMatrix<T> a;
  T* const x;
  const Scratch<T> r;
  const Scratch<T> jacobi;  // The reciprocals of the diagonal.
  double targetNorm = 0;    // Of the residual.
  int64_t iterations = 0;

  const RowBlocks& blocks() const { return blocks_; }
  bool hasIterationsLeft() const { return iterations < maxIterations_; }
  bool isDone(double residualNorm) const {
    throwIfCancelled();
    return residualNorm <= targetNorm || !hasIterationsLeft();
  }

  // Calls `body(i)` for every row.
  template <class Body>
  void forEach(Body body) const {
    blocks_.forEach([&](int64_t /*block*/, Interval rows) {
      const Body local = body;  // Its captures cannot alias the vectors, so they stay in registers.
      for (int64_t i = rows.begin; i < rows.end; ++i) local(i);
    });
  }

  // Calls `body(rows, sums)` for every block, with `count` zeros to add to, and totals those in the
  // order of the blocks.
  void sumBlocks(T* totals, int64_t count, FunctionRef<void(Interval, T*)> body) {
    partials_.assign(blocks_.count() * count, T{});
    blocks_.forEach([&](int64_t block, Interval rows) { body(rows, &partials_[block * count]); });
    std::fill_n(totals, count, T{});
    for (int64_t block = 0; block < blocks_.count(); ++block) {
      for (int64_t i = 0; i < count; ++i) totals[i] += partials_[block * count + i];
    }
  }

  using Sums = std::array<T, 2>;

  // Calls `body(i, sums)` for every row, and returns the totals of what it adds.
  template <class Body>
  Sums sum(Body body) {
    return sumPairs([body](Interval rows, Sums& sums) {
      for (int64_t i = rows.begin; i < rows.end; ++i) body(i, sums);
    });
  }

  // The same with `body(i, element, sums)`, for the elements of A·v.
  template <class Body>
  Sums sumOverProduct(const T* v, Body body) {
    return sumPairs([matrix = a, v, body](Interval rows, Sums& sums) {
      multiplyRows(matrix, rows, v, [&](int64_t i, T element) { body(i, element, sums); });
    });
  }

 private:
  template <class Body>
  Sums sumPairs(Body body) {
    Sums totals;
    sumBlocks(totals.data(), 2, [&](Interval rows, T* partial) __attribute__((flatten)) {
      const Body local = body;
      Sums sums{};
      local(rows, sums);
      partial[0] = sums[0];
      partial[1] = sums[1];
    });
    return totals;
  }

  RowBlocks blocks_;
  int64_t maxIterations_;
  std::vector<T> partials_;
};

}  // namespace mdarray::sparse
