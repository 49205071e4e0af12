// Householder reductions that pass over the matrix once for each column, where LAPACK's pass two or
// three times: a step's update waits, and is made while the next step takes its products.
#include "linalg/shortcuts/condensed/kernels.h"
#include "simd/vec.h"

namespace mdarray::MDARRAY_SIMD {
namespace {

using V = Vec<double>;
constexpr int kWidth = kLanes<double>;
constexpr double kNegligibleSquare = 0x1p-600;

constexpr int alignDown(int index) { return index & -kWidth; }

template <int Distance = kWidth / 2>
MDARRAY_INLINE double sumLanes(V v) {
  if constexpr (Distance == 0) {
    return v[0];
  } else {
    return sumLanes<Distance / 2>(v + swapLanes<Distance>(v));
  }
}

// The dot product from element `first` on; one of the vectors is zero before it.
double dot(const double* x, const double* y, int first, int end) {
  V sum{};
  for (int j = alignDown(first); j < end; j += kWidth) {
    sum = mulAdd(load<V>(x + j), load<V>(y + j), sum);
  }
  return sumLanes(sum);
}

// to = a·x + b·y, from the vector that holds element `first` on.
void combine(double* to, double a, const double* x, double b, const double* y, int first, int end) {
  for (int j = alignDown(first); j < end; j += kWidth) {
    store(to + j, mulAdd(splat<V>(a), load<V>(x + j), b * load<V>(y + j)));
  }
}

void clear(double* x, int count) { std::memset(x, 0, count * sizeof(double)); }

struct Reflection {
  double image;  // What is left of the vector, in its first element.
  double tau;
  double scale;  // What its other elements were multiplied by.
};

// Overwrites x with the vector of the reflector that zeroes it after element `first`.
Reflection makeReflector(double* x, int first, int end) {
  const double head = x[first];
  clear(x, first + 1);
  const double tailSquare = dot(x, x, first, end);
  Reflection result{head, 0, 0};
  if (tailSquare > kNegligibleSquare) {
    const double image = -__builtin_copysign(__builtin_sqrt(head * head + tailSquare), head);
    result = {image, (image - head) / image, 1 / (head - image)};
  }
  combine(x, result.scale, x, 0, x, first, end);
  x[first] = 1;
  return result;
}

// Takes weights[r]·vector from row r of a group.
struct Update {
  const double* weights;
  const double* vector;
};

// Updates the group of rows from `top`, and stores their products with h, times tau.
template <int Count>
MDARRAY_INLINE void updateAndProject(const Panel& a, int top, int first,
                                     const Update (&updates)[Count], const double* h, double tau,
                                     double* products) {
  V weights[Count][kPanelGroup];
  const double* vectors[Count];
  V sums[kPanelGroup] = {};
#pragma GCC unroll 2
  for (int u = 0; u < Count; ++u) {
    vectors[u] = updates[u].vector;
#pragma GCC unroll 4
    for (int r = 0; r < kPanelGroup; ++r) weights[u][r] = splat<V>(-updates[u].weights[r]);
  }
  double* const rows = a.row(top);
  const int64_t stride = a.stride;
  for (int j = alignDown(first), end = a.columns; j < end; j += kWidth) {
    const V direction = load<V>(h + j);
    V terms[Count];
#pragma GCC unroll 2
    for (int u = 0; u < Count; ++u) terms[u] = load<V>(vectors[u] + j);
#pragma GCC unroll 4
    for (int r = 0; r < kPanelGroup; ++r) {
      V x = load<V>(rows + r * stride + j);
#pragma GCC unroll 2
      for (int u = 0; u < Count; ++u) x = mulAdd(weights[u][r], terms[u], x);
      store(rows + r * stride + j, x);
      sums[r] = mulAdd(x, direction, sums[r]);
    }
  }
#pragma GCC unroll 4
  for (int r = 0; r < kPanelGroup; ++r) products[r] = tau * sumLanes(sums[r]);
}

// Updates the group of rows from `top`, and adds factors[r] times each to `total`.
MDARRAY_INLINE void updateAndGather(const Panel& a, int top, int first, Update update,
                                    const double* factors, double* total) {
  V weights[kPanelGroup];
  V multipliers[kPanelGroup];
#pragma GCC unroll 4
  for (int r = 0; r < kPanelGroup; ++r) {
    weights[r] = splat<V>(-update.weights[r]);
    multipliers[r] = splat<V>(factors[r]);
  }
  double* const rows = a.row(top);
  const int64_t stride = a.stride;
  for (int j = alignDown(first), end = a.columns; j < end; j += kWidth) {
    const V term = load<V>(update.vector + j);
    V sum = load<V>(total + j);
#pragma GCC unroll 4
    for (int r = 0; r < kPanelGroup; ++r) {
      const V x = mulAdd(weights[r], term, load<V>(rows + r * stride + j));
      store(rows + r * stride + j, x);
      sum = mulAdd(multipliers[r], x, sum);
    }
    store(total + j, sum);
  }
}

}  // namespace

void tridiagonalize(const Reflectors& q, const Band& t, const Panel& work) {
  const Panel& a = q.vectors;
  const int n = t.order;
  // The waiting update is A − v·wᵀ − w·vᵀ.
  const double* v = work.row(0);
  double* const w = work.row(1);
  double* const products = work.row(2);
  for (int k = 0; k < n; ++k) {
    double* const h = a.row(k);
    combine(h, -v[k], w, 1, h, k, n);
    combine(h, -w[k], v, 1, h, k, n);
    t.diagonal[k] = h[k];
    q.taus[k] = 0;
    if (k + 1 == n) break;
    const Reflection reflection = makeReflector(h, k + 1, n);
    t.offDiagonal[k] = reflection.image;
    const double tau = q.taus[k] = reflection.tau;
    products[k] = 0;
    for (int i = k + 1; i < n; i += kPanelGroup) {
      updateAndProject(a, i, k + 1, {{v + i, w}, {w + i, v}}, h, tau, products + i);
    }
    combine(w, -tau / 2 * dot(products, h, k + 1, n), h, 1, products, k + 1, n);
    v = h;
  }
}

void bidiagonalize(const Reflectors& q, const Reflectors& p, const Band& b, const Panel& work) {
  const Panel& a = q.vectors;
  const int n = b.order;
  // The waiting update is A − g·wᵀ.
  const double* g = work.row(0);
  double* const w = work.row(1);
  double* const total = work.row(2);
  for (int k = 0; k < n; ++k) {
    double* const h = a.row(k);
    combine(h, -g[k], w, 1, h, k, a.columns);
    const Reflection along = makeReflector(h, k, a.columns);
    b.diagonal[k] = along.image;
    q.taus[k] = along.tau;
    p.taus[k] = 0;
    if (k + 1 == n) break;

    // The next g is column k but for its head and scale, so the rows can be gathered by that.
    double* const column = p.vectors.row(k);
    clear(total, a.columns);
    for (int i = k + 1; i < n; i += kPanelGroup) {
      double products[kPanelGroup];
      double factors[kPanelGroup];
      updateAndProject(a, i, k, {{g + i, w}}, h, along.tau, products);
      for (int r = 0; r < kPanelGroup; ++r) {
        factors[r] = column[i + r] = a.row(i + r)[k] - products[r];
      }
      if (i == k + 1) factors[0] = 0;
      updateAndGather(a, i, k, {products, h}, factors, total);
    }
    const Reflection down = makeReflector(column, k + 1, n);
    b.offDiagonal[k] = down.image;
    p.taus[k] = down.tau;
    combine(w, down.tau * down.scale, total, down.tau, a.row(k + 1), k + 1, a.columns);
    g = column;
  }
}

void reflectRows(const Reflectors& q, const Panel& rows) {
  for (int top = 0; top < rows.rows; top += kPanelGroup) {
    double products[kPanelGroup] = {};
    for (int k = q.vectors.rows - 1; k >= 0; --k) {
      updateAndProject(rows, top, k, {{products, q.vectors.row(k + 1)}}, q.vectors.row(k),
                       q.taus[k], products);
    }
    for (int r = 0; r < kPanelGroup; ++r) {
      double* const x = rows.row(top + r);
      combine(x, -products[r], q.vectors.row(0), 1, x, 0, rows.columns);
    }
  }
}

}  // namespace mdarray::MDARRAY_SIMD
