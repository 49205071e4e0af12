// Preconditioned conjugate gradients (Hestenes and Stiefel), in three passes an iteration.
#pragma once

#include "sparse/krylov/system.h"

namespace mdarray::sparse {

template <class T>
class ConjugateGradients {
 public:
  explicit ConjugateGradients(int64_t order) : direction_(order), image_(order) {}

  Stop run(System<T>& system) {
    T* x = system.x;
    T* r = system.r.data();
    T* p = direction_.data();
    T* q = image_.data();
    // The diagonal of a Hermitian matrix is real, and so is every coefficient below.
    const T* jacobi = system.jacobi.data();

    double rho = std::real(system.sum([=](int64_t i, auto& sums) {
      p[i] = std::real(jacobi[i]) * r[i];
      sums[0] += std::real(jacobi[i]) * squared(r[i]);
    })[0]);
    while (true) {
      const T curvature = system.sumOverProduct(p, [=](int64_t i, T element, auto& sums) {
        q[i] = element;
        sums[0] += std::real(times(conjugate(p[i]), element));
      })[0];
      const double alpha = rho / std::real(curvature);
      if (alpha == 0 || !isFinite(alpha)) return Stop::kBreakdown;

      const auto [squaredNorm, nextRho] = system.sum([=](int64_t i, auto& sums) {
        r[i] -= alpha * q[i];
        const double square = squared(r[i]);
        sums[0] += square;
        sums[1] += std::real(jacobi[i]) * square;
      });
      const double beta = std::real(nextRho) / rho;
      rho = std::real(nextRho);
      system.forEach([=](int64_t i) {
        x[i] += alpha * p[i];
        p[i] = std::real(jacobi[i]) * r[i] + beta * p[i];
      });
      ++system.iterations;
      if (system.isDone(std::sqrt(std::real(squaredNorm)))) return Stop::kFinished;
    }
  }

 private:
  Scratch<T> direction_;
  Scratch<T> image_;
};

}  // namespace mdarray::sparse
