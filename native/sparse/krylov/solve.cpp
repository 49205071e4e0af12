#include "sparse/krylov/solve.h"

#include <limits>

#include "sparse/krylov/bicgstab.h"
#include "sparse/krylov/cg.h"
#include "sparse/krylov/gmres.h"

namespace mdarray::sparse {
namespace {

template <class T>
double largerPart(T value) {
  return std::max(std::abs(std::real(value)), std::abs(std::imag(value)));
}

// Fills in the preconditioner, and returns whether the matrix is finite. Where a diagonal element
// is zero, or mere rounding beside the rest of its row, the row's largest magnitude stands in for
// it.
template <class T>
bool prepareJacobi(System<T>& system) {
  const GuardedMatrix<T>& a = system.a;
  return T{} == system.sum([&](int64_t row, auto& notFinite) {
    const auto [begin, end] = a.entriesOf(row);
    T diagonal{};
    double largest = 0;
    for (int64_t entry = begin; entry < end; ++entry) {
      const T value = a.values[entry];
      if (!isFinite(value)) notFinite[0] = 1;
      if (a.columnOf(entry) == row) diagonal = value;
      largest = std::max(largest, largerPart(value));
    }
    const bool isUsable = largerPart(diagonal) > std::numeric_limits<double>::epsilon() * largest;
    const T reciprocal = 1.0 / (isUsable ? diagonal : T{largest});
    system.jacobi[row] = isFinite(reciprocal) ? reciprocal : T{1};
  })[0];
}

// Runs the method until the true residual, and not just its own estimate, is small enough. The
// system is solved for b / unit, so that squared norms neither overflow nor vanish.
template <class Iteration, class T>
SolveReport iterate(System<T>& system, const T* b, double unit, double tolerance) {
  T* x = system.x;
  T* r = system.r.data();
  const double scale = 1 / unit;
  const double norm = std::sqrt(std::real(system.sum([=](int64_t i, auto& sums) {
    r[i] = scale * b[i];
    sums[0] += squared(r[i]);
  })[0]));
  system.targetNorm = tolerance * norm;

  Iteration method(system.a.rows);
  double residual = 1;
  const auto report = [&](KrylovOutcome outcome) {
    return SolveReport{outcome, system.iterations, residual};
  };
  while (residual > tolerance) {
    if (!system.hasIterationsLeft()) return report(KrylovOutcome::kOutOfIterations);
    const SolveReport before = report(KrylovOutcome::kStalled);
    const Stop stop = method.run(system);
    // After a breakdown, a fresh start helps only if it is from somewhere new.
    if (system.iterations == before.iterations) return report(KrylovOutcome::kBreakdown);

    // Rounds x as scaling it back will, so that the residual is that of the result.
    system.forEach([=](int64_t i) { x[i] = x[i] * unit * scale; });
    const T squaredNorm = system.sumOverProduct(x, [=](int64_t i, T element, auto& sums) {
      r[i] = scale * b[i] - element;
      sums[0] += squared(r[i]);
    })[0];
    residual = std::sqrt(std::real(squaredNorm)) / norm;
    if (!isFinite(residual)) return report(KrylovOutcome::kOverflow);
    if (stop == Stop::kFinished && residual >= before.residual && system.hasIterationsLeft()) {
      return report(KrylovOutcome::kStalled);
    }
  }
  // An element whose column is empty does not show in the residual.
  const T overflows = system.sum([=](int64_t i, auto& sums) {
    x[i] *= unit;
    if (!isFinite(x[i])) sums[0] = 1;
  })[0];
  return report(overflows == T{} ? KrylovOutcome::kConverged : KrylovOutcome::kOverflow);
}

template <class T>
SolveReport solveAs(void* x, const Csr& a, const void* rightSide, const SolveOptions& options) {
  constexpr SolveReport kNotFinite{KrylovOutcome::kNotFinite, 0, 0};
  const T* b = static_cast<const T*>(rightSide);
  System<T> system(guarded<T>(a), static_cast<T*>(x), options.maxIterations);
  if (!prepareJacobi(system)) return kNotFinite;
  double largest = 0;
  for (int64_t i = 0; i < a.rows; ++i) {
    if (!isFinite(b[i])) return kNotFinite;
    largest = std::max(largest, largerPart(b[i]));
    system.x[i] = T{};
  }
  if (largest == 0) return {KrylovOutcome::kConverged, 0, 0};

  // A power of two, which scales exactly, and whose reciprocal is a normal number too.
  const double unit = std::ldexp(1.0, std::clamp(std::ilogb(largest), -1022, 1022));
  const auto run = options.method == KrylovMethod::kCg         ? iterate<ConjugateGradients<T>, T>
                   : options.method == KrylovMethod::kBicgstab ? iterate<Bicgstab<T>, T>
                                                               : iterate<Gmres<T>, T>;
  return run(system, b, unit, options.tolerance);
}

}  // namespace

SolveReport solve(void* x, const Csr& a, const void* b, const SolveOptions& options) {
  return a.dtype == DType::kFloat64 ? solveAs<double>(x, a, b, options)
                                    : solveAs<std::complex<double>>(x, a, b, options);
}

}  // namespace mdarray::sparse
