// One cycle of Saad and Schultz's GMRES, preconditioned on the right. The basis is orthogonalised
// by classical Gram-Schmidt done twice, whose passes, unlike the modified form's, do not grow in
// number.
#pragma once

#include <limits>

#include "sparse/krylov/system.h"

namespace mdarray::sparse {

template <class T>
class Gmres {
 public:
  explicit Gmres(int64_t order)
      : order_(order),
        steps_(static_cast<int>(std::min<int64_t>(order, kRestart))),
        basis_((steps_ + 1) * order),
        preconditioned_(order) {}

  Stop run(System<T>& system) {
    const T* r = system.r.data();
    T* first = basisVector(0);
    double length = std::sqrt(std::real(system.sum([=](int64_t i, auto& sums) {
      first[i] = r[i];
      sums[0] += squared(r[i]);
    })[0]));
    rotated_[0] = length;

    int size = 0;
    do {
      length = extendBasis(system, size, length);
      if (!triangulate(size, length)) {
        addCorrection(system, size);
        return Stop::kBreakdown;
      }
      ++size;
      ++system.iterations;
    } while (size < steps_ && !system.isDone(std::abs(rotated_[size])));
    addCorrection(system, size);
    return Stop::kFinished;
  }

 private:
  static constexpr int kRestart = 30;
  using Column = std::array<T, kRestart + 1>;

  T* basisVector(int k) const { return basis_.data() + k * order_; }

  // products[k] = ⟨basis vector k, w⟩ over these rows, for each k below `count`.
  void project(T* products, int count, const T* w, Interval rows) const {
    for (int k = 0; k < count; ++k) {
      const T* v = basisVector(k);
      T sums[4] = {};  // Several, so that additions need not wait for each other.
      int64_t i = rows.begin;
      for (; i + 4 <= rows.end; i += 4) {
#pragma GCC unroll 4
        for (int j = 0; j < 4; ++j) sums[j] += times(conjugate(v[i + j]), w[i + j]);
      }
      for (; i < rows.end; ++i) sums[0] += times(conjugate(v[i]), w[i]);
      products[k] = (sums[0] + sums[1]) + (sums[2] + sums[3]);
    }
  }

  // w −= Σ weights[k] · basis vector k over these rows.
  void subtract(T* w, int count, const Column& weights, Interval rows) const {
    for (int k = 0; k < count; ++k) {
      const T* v = basisVector(k);
      const T weight = weights[k];
      for (int64_t i = rows.begin; i < rows.end; ++i) w[i] -= times(weight, v[i]);
    }
  }

  // Normalises basis vector `last`, whose length is given, and makes the next one and a column of
  // the Hessenberg matrix. Returns the new vector's length.
  double extendBasis(System<T>& system, int last, double length) {
    const int count = last + 1;
    const T* jacobi = system.jacobi.data();
    T* v = basisVector(last);
    T* w = basisVector(count);
    T* z = preconditioned_.data();
    system.forEach([=, scale = 1 / length](int64_t i) {
      v[i] *= scale;
      z[i] = times(jacobi[i], v[i]);
    });

    Column& column = triangle_[last];
    system.sumBlocks(column.data(), count, [&](Interval rows, T* sums) {
      multiplyRows(system.a, rows, z, [w](int64_t i, T element) { w[i] = element; });
      project(sums, count, w, rows);
    });
    Column remainder;
    system.sumBlocks(remainder.data(), count, [&](Interval rows, T* sums) {
      subtract(w, count, column, rows);
      project(sums, count, w, rows);
    });
    T squaredLength;
    system.sumBlocks(&squaredLength, 1, [&](Interval rows, T* sums) {
      subtract(w, count, remainder, rows);
      double sum = 0;
      for (int64_t i = rows.begin; i < rows.end; ++i) sum += squared(w[i]);
      sums[0] = sum;
    });
    for (int k = 0; k < count; ++k) column[k] += remainder[k];
    return std::sqrt(std::real(squaredLength));
  }

  // Rotates away `below`, the element under the diagonal in column `last`. Returns false if that
  // column depends on the earlier ones, as it can only for a singular matrix.
  bool triangulate(int last, double below) {
    Column& column = triangle_[last];
    double largest = 0;
    for (int k = 0; k < last; ++k) {
      const T upper = column[k];
      column[k] = times(conjugate(cosines_[k]), upper) + sines_[k] * column[k + 1];
      column[k + 1] = times(cosines_[k], column[k + 1]) - sines_[k] * upper;
      largest = std::max(largest, std::abs(column[k]));
    }
    const double pivot = std::hypot(std::abs(column[last]), below);
    if (!isFinite(pivot) || pivot <= std::numeric_limits<double>::epsilon() * largest) return false;
    cosines_[last] = column[last] / pivot;
    sines_[last] = below / pivot;
    column[last] = pivot;
    rotated_[last + 1] = -sines_[last] * rotated_[last];
    rotated_[last] = times(conjugate(cosines_[last]), rotated_[last]);
    return true;
  }

  // Adds to x the combination of the first `size` basis vectors that leaves the least residual.
  void addCorrection(System<T>& system, int size) {
    Column weights = rotated_;
    for (int k = size - 1; k >= 0; --k) {
      weights[k] /= std::real(triangle_[k][k]);
      for (int j = 0; j < k; ++j) weights[j] -= times(triangle_[k][j], weights[k]);
    }
    T* negated = preconditioned_.data();
    system.blocks().forEach([&](int64_t /*block*/, Interval rows) {
      std::fill(negated + rows.begin, negated + rows.end, T{});
      subtract(negated, size, weights, rows);
      for (int64_t i = rows.begin; i < rows.end; ++i) {
        system.x[i] -= times(system.jacobi[i], negated[i]);
      }
    });
  }

  int64_t order_;
  int steps_;
  Scratch<T> basis_;
  Scratch<T> preconditioned_;
  std::array<Column, kRestart> triangle_;  // The Hessenberg matrix after the rotations, by column.
  Column rotated_{};                       // The first residual in the basis, after the rotations.
  Column cosines_;
  std::array<double, kRestart> sines_;
};

}  // namespace mdarray::sparse
