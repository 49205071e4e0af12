// Van der Vorst's stabilised biconjugate gradients, preconditioned on the right.
#pragma once

#include "sparse/krylov/system.h"

namespace mdarray::sparse {

template <class T>
class Bicgstab {
 public:
  explicit Bicgstab(int64_t order) : order_(order), vectors_(5 * order) {}

  Stop run(System<T>& system) {
    T* x = system.x;
    T* r = system.r.data();
    const T* jacobi = system.jacobi.data();
    T* shadow = vectors_.data();
    T* p = shadow + order_;  // The direction, preconditioned.
    T* v = p + order_;       // A·p
    T* s = v + order_;       // The residual after half a step, preconditioned.
    T* t = s + order_;       // A·s

    T rho = system.sum([=](int64_t i, auto& sums) {
      shadow[i] = r[i];
      p[i] = times(jacobi[i], r[i]);
      sums[0] += squared(r[i]);
    })[0];
    while (true) {
      const T alpha = rho / system.sumOverProduct(p, [=](int64_t i, T element, auto& sums) {
        v[i] = element;
        sums[0] += times(conjugate(shadow[i]), element);
      })[0];
      if (alpha == T{} || !isFinite(alpha)) return Stop::kBreakdown;
      ++system.iterations;

      const T halfway = system.sum([=](int64_t i, auto& sums) {
        x[i] += times(alpha, p[i]);
        r[i] -= times(alpha, v[i]);
        s[i] = times(jacobi[i], r[i]);
        sums[0] += squared(r[i]);
      })[0];
      if (std::sqrt(std::real(halfway)) <= system.targetNorm) return Stop::kFinished;

      const auto [overlap, length] =
          system.sumOverProduct(s, [=](int64_t i, T element, auto& sums) {
            t[i] = element;
            sums[0] += times(conjugate(element), r[i]);
            sums[1] += squared(element);
          });
      const T omega = overlap / std::real(length);
      if (omega == T{} || !isFinite(omega)) return Stop::kBreakdown;

      const auto [squaredNorm, nextRho] = system.sum([=](int64_t i, auto& sums) {
        x[i] += times(omega, s[i]);
        r[i] -= times(omega, t[i]);
        sums[0] += squared(r[i]);
        sums[1] += times(conjugate(shadow[i]), r[i]);
      });
      if (system.isDone(std::sqrt(std::real(squaredNorm)))) return Stop::kFinished;

      const T beta = (nextRho / rho) * (alpha / omega);
      rho = nextRho;
      system.forEach([=](int64_t i) {
        p[i] = times(beta, p[i]) + times(jacobi[i], r[i] - times(beta, times(omega, v[i])));
      });
    }
  }

 private:
  int64_t order_;
  Scratch<T> vectors_;
};

}  // namespace mdarray::sparse
